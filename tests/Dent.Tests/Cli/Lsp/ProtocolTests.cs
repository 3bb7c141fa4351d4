using Dent.Cli.Lsp;

namespace Dent.Tests.Cli.Lsp;

public class ProtocolTests
{
    private static readonly object TheFile = new { textDocument = new { uri = Conversation.Uri } };

    [Theory]
    [InlineData("{", -32700)]
    [InlineData("", -32700)]
    [InlineData("[]", -32600)]
    [InlineData("null", -32600)]
    [InlineData("""{"id":7,"method":"shutdown"}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":7,"method":3}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":{},"method":"shutdown"}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":"\ud800","method":"shutdown"}""", -32700)]
    [InlineData("""{"jsonrpc":"2.0","id":"a","method":"textDocument/unheardOf","params":{}}""", -32601)]
    [InlineData("""{"jsonrpc":"2.0","id":7,"method":"textDocument/hover"}""", -32602)]
    [InlineData("""{"jsonrpc":"2.0","id":7,"method":"textDocument/hover","params":{}}""", -32602)]
    [InlineData("""{"jsonrpc":"2.0","id":7,"method":"textDocument/hover","params":{"textDocument":3}}""", -32602)]
    [InlineData("""{"jsonrpc":"2.0","id":7,"method":"initialize","params":{}}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":7,"method":"x","params":{},"traceparent":1,"error":2}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":7,"method":"x","params":{"\ud800":1},"\ud800":1}""", -32700)]
    [InlineData("""{"jsonrpc":"2.0","id":7,"result":null}""", null)]
    [InlineData("""{"jsonrpc":"2.0","method":"$/cancelRequest","params":{"id":[]}}""", null)]
    [InlineData("""{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":null}}""", null)]
    public void AMalformedMessageDoesNotStopIt(string body, int? code) =>
        AssertGoesOn(Conversation.About("const a = 1").Send(body), code);

    [Theory]
    [InlineData("Content-Length: many\r\n\r\n{}", -32700)]
    [InlineData("Content-Length: -2\r\n\r\n{}", -32700)]
    [InlineData("Content-Type: text\r\n\r\n{}", -32700)]
    [InlineData("Content-Length: 1\r\n\r\n{}", -32700)]
    [InlineData("\r\n\r\nnoise", null)]
    public void ABadHeaderDoesNotStopIt(string text, int? code) =>
        AssertGoesOn(Conversation.About("const a = 1").Raw(text), code);

    [Fact]
    public void AHugeMessageIsSkipped() =>
        AssertGoesOn(Conversation.About("const a = 1").Send(new string(' ', MessageReader.MaxBytes + 1)), -32700);

    [Fact]
    public void RequestsOutOfTurnAreRefused()
    {
        var talk = new Conversation()
            .Request(1, "textDocument/documentSymbol", TheFile)
            .Request(2, "initialize", new { })
            .Request(3, "shutdown", new { })
            .Request(4, "textDocument/documentSymbol", TheFile)
            .Notify("exit")
            .Request(5, "shutdown")
            .Run();

        Assert.Equal([-32002, -32600], talk.ErrorCodes);
        Assert.True(talk.Reply(3).AsObject().ContainsKey("result"));
        Assert.Equal((0, 4), (talk.ExitCode, talk.Replies.Count));
    }

    [Fact]
    public void LeavingWithoutShutdownExitsWithOne()
    {
        Assert.Equal(1, Conversation.About("").Notify("exit").Run().ExitCode);
        Assert.Equal(1, Conversation.About("").Raw("Content-Length: 99\r\n\r\n{").Run().ExitCode);
    }

    [Fact]
    public void ChangesApplyInOrder()
    {
        var talk = Conversation.About("");
        for (var version = 2; version <= 50; version++)
        {
            var end = new { line = 999, character = 0 };
            var change = new { range = new { start = end, end }, text = $"const c{version} = c{version + 1}\r\n" };
            var textDocument = new { uri = Conversation.Uri, version };
            talk.Notify("textDocument/didChange", new { textDocument, contentChanges = new[] { change } });
        }

        var error = Assert.Single(talk.Finish().LastDiagnostics)!;
        Assert.Contains("'c51'", (string?)error["message"]);
        Assert.Equal(48, (int)error["range"]!["start"]!["line"]!);
    }

    [Fact]
    public void ClosingAFileForgetsIt()
    {
        var talk = Conversation.About("const a = b")
            .Notify("textDocument/didClose", TheFile)
            .Request(1, "textDocument/documentSymbol", TheFile)
            .Finish();

        Assert.Empty(talk.LastDiagnostics);
        Assert.True(talk.Reply(1).AsObject().TryGetPropertyValue("result", out var result) && result is null);
    }

    [Fact]
    public void HalfAnEmojiIsOneBadCharacter()
    {
        var talk = Conversation.About("").Send("""
            {"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:model"},
             "contentChanges":[{"text":"\ud83d\nconst a = b"}]}}
            """);

        Assert.Equal(["D101", "D201"], talk.Finish().LastDiagnostics.Select(each => (string?)each!["code"]));
    }

    private static void AssertGoesOn(Conversation talk, int? code)
    {
        talk.Request(1, "textDocument/documentSymbol", TheFile).Finish();

        Assert.Equal(code is null ? [] : [code.Value], talk.ErrorCodes);
        Assert.Equal("a", (string?)talk.Reply(1)["result"]![0]!["name"]);
        Assert.All(talk.Replies, reply => Assert.Null(reply["error"]?["data"]));
    }
}
