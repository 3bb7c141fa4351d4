using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Cli.Lsp;
using Dent.Cli.Options;

namespace Dent.Cli.Commands;

internal sealed class LspCommand : ToolCommand
{
    // The protocol asks for this code when the editor leaves without a request to shut down.
    private const ExitCode NotShutDown = (ExitCode)1;

    public LspCommand()
        : base("lsp", "Serve an editor with errors as you type, navigation and completion") =>
        Add(Flag.Switch("--stdio", "Talk over standard input and output, as it does anyway"));

    public override IReadOnlyList<string> Examples => ["dent lsp"];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var output = host.Output.BaseStream;
        var wasShutDown = host.Read(Host.StandardStreamName, (input, _) => Connection.Serve(input, output));
        return wasShutDown ? ExitCode.Finished : NotShutDown;
    }
}
