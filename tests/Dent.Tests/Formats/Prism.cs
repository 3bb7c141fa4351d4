using System.Diagnostics;
using Dent.Tests.Cli;

namespace Dent.Tests.Formats;

/// <summary>Runs PRISM where the variable <c>PRISM</c> names its program, and else skips the test.</summary>
internal static class Prism
{
    public static string Program
    {
        get
        {
            var program = Environment.GetEnvironmentVariable("PRISM");
            Assert.SkipWhen(program is null, "The variable PRISM does not name PRISM's program.");
            return program;
        }
    }

    /// <summary>What it prints, which must tell of no error.</summary>
    public static string Run(string program, Workspace workspace, params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = workspace.Folder,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0 && !output.Contains("Error"), output);
        return output;
    }
}
