using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Dent.Bench;

/// <summary>How long the language server takes from an edit to its diagnostics.</summary>
internal static class EditorBenchmarks
{
    private const int Lines = 2000;
    private const int Edits = 21;
    private const string Uri = "untitled:model";

    public static void Run(Tool tool, Scorecard scorecard)
    {
        var model = string.Join('\n', InputBenchmarks.Model(Lines));
        var versionSeconds = tool.VersionSeconds;
        using var server = tool.Start("lsp");
        Send(server, new { jsonrpc = "2.0", id = 1, method = "initialize", @params = new { } });
        Receive(server);
        SecondsToCheck(server, "didOpen", new { textDocument = new { uri = Uri, version = 0, text = model } });

        // Every other edit leaves a syntax error, as typing does.
        var seconds = Enumerable.Range(1, Edits)
            .Select(version => Edit(server, version, $"const edited = 1 +{(version % 2 == 0 ? " 1" : "")}\n{model}"))
            .Order()
            .ToList();
        server.StandardInput.Close();
        server.WaitForExit();

        var (median, slowest) = (seconds[Edits / 2], seconds[^1]);
        scorecard.Target(
            $"An edit of {Lines:N0} lines, until its diagnostics",
            $"{median * 1000:0} ms, at worst {slowest * 1000:0}; {median / versionSeconds:0.00} × `--version`",
            "1 ×",
            median <= versionSeconds);
    }

    private static double Edit(Process server, int version, string text) => SecondsToCheck(
        server,
        "didChange",
        new { textDocument = new { uri = Uri, version }, contentChanges = new[] { new { text } } });

    private static double SecondsToCheck(Process server, string method, object parameters)
    {
        var clock = Stopwatch.StartNew();
        Send(server, new { jsonrpc = "2.0", method = $"textDocument/{method}", @params = parameters });
        return Receive(server).Contains("publishDiagnostics", StringComparison.Ordinal)
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException("The server sent no diagnostics.");
    }

    private static void Send(Process server, object message)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(message);
        var input = server.StandardInput.BaseStream;
        input.Write([.. Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n"), .. body]);
        input.Flush();
    }

    // These replies are all ASCII, so a byte is a character.
    private static string Receive(Process server)
    {
        var header = server.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The server ended.");
        var body = new char[int.Parse(header.Split(':')[1], CultureInfo.InvariantCulture)];
        server.StandardOutput.ReadLine();
        server.StandardOutput.ReadBlock(body);
        return new string(body);
    }
}
