using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dent.Cli;
using Dent.Cli.Hosting;

namespace Dent.Tests.Cli.Lsp;

/// <summary>Messages for <c>dent lsp</c>, which runs in-process once they are all written.</summary>
internal sealed class Conversation
{
    public const string Uri = "untitled:model";

    private readonly List<byte> input = [];

    public int ExitCode { get; private set; }

    public List<JsonNode> Replies { get; } = [];

    public IEnumerable<int> ErrorCodes => Replies.Select(reply => (int?)reply["error"]?["code"]).OfType<int>();

    public JsonArray LastDiagnostics =>
        Replies.Last(reply => reply["method"] is not null)["params"]!["diagnostics"]!.AsArray();

    public static Conversation About(string text, string capabilities = "{}") => new Conversation()
        .Request(0, "initialize", new { capabilities = JsonNode.Parse(capabilities) })
        .Notify("initialized", new { })
        .Notify("textDocument/didOpen", new { textDocument = new { uri = Uri, version = 1, text } });

    /// <summary>The reply to one request about the place that ‸ marks.</summary>
    public static JsonNode Ask(string marked, string method, string newName = "", string capabilities = "{}")
    {
        var before = marked[..marked.IndexOf('‸')].ReplaceLineEndings("\n").Split('\n');
        var position = new { line = before.Length - 1, character = before[^1].Length };
        return About(marked.Replace("‸", ""), capabilities)
            .Request(1, $"textDocument/{method}", new { textDocument = new { uri = Uri }, position, newName })
            .Finish()
            .Reply(1);
    }

    /// <summary>The text with ⟦ and ⟧ around the range of each item.</summary>
    public static string Mark(string text, IEnumerable<JsonNode?> items)
    {
        var lines = text.Split('\n');
        foreach (var range in items.Select(item => item!["range"]!).Reverse())
        {
            Insert(range["end"]!, "⟧");
            Insert(range["start"]!, "⟦");
        }

        return string.Join('\n', lines);

        void Insert(JsonNode position, string mark)
        {
            var line = (int)position["line"]!;
            lines[line] = lines[line].Insert((int)position["character"]!, mark);
        }
    }

    public Conversation Request(int id, string method, object? parameters = null) =>
        Send(JsonSerializer.Serialize(new { jsonrpc = "2.0", id, method, @params = parameters }));

    public Conversation Notify(string method, object? parameters = null) =>
        Send(JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params = parameters }));

    public Conversation Send(string body) => Raw($"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}");

    public Conversation Raw(string text)
    {
        input.AddRange(Encoding.UTF8.GetBytes(text));
        return this;
    }

    public Conversation Finish()
    {
        Request(-1, "shutdown").Notify("exit").Run();
        Assert.Equal(0, ExitCode);
        return this;
    }

    public Conversation Run()
    {
        using MemoryStream output = new(), error = new();
        ExitCode = (int)Tool.Run(["lsp", "--stdio"], new Host(new MemoryStream([.. input]), output, error));
        Assert.Equal("", Encoding.UTF8.GetString(error.ToArray()));

        var rest = output.ToArray().AsSpan();
        while (!rest.IsEmpty)
        {
            var body = rest.IndexOf("\r\n\r\n"u8) + 4;
            var length = int.Parse(rest["Content-Length:".Length..body], CultureInfo.InvariantCulture);
            Replies.Add(JsonNode.Parse(rest.Slice(body, length))!);
            rest = rest[(body + length)..];
        }

        return this;
    }

    public JsonNode Reply(int id) => Replies.Single(reply => reply["id"]?.ToJsonString() == $"{id}");
}
