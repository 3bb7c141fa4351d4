using System.Buffers;
using System.Text;
using System.Threading.Channels;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Dent.Cli.Lsp;

/// <summary>
/// Hands checked messages to StreamJsonRpc, and writes what it answers. The library's own handler would end the
/// connection at the first malformed message.
/// </summary>
internal sealed class RpcAdapter(Stream output, IJsonRpcMessageFormatter formatter) : IJsonRpcMessageHandler
{
    private readonly Channel<JsonRpcMessage> incoming = Channel.CreateUnbounded<JsonRpcMessage>();
    private readonly Lock writing = new();
    private TaskCompletionSource<bool>? answer;

    public bool CanRead => true;

    public bool CanWrite => true;

    public IJsonRpcMessageFormatter Formatter => formatter;

    public void Tell(JsonRpcRequest notification) => incoming.Writer.TryWrite(notification);

    /// <summary>Completes when the answer is written, and says whether it was a result rather than an error.</summary>
    public Task<bool> Ask(JsonRpcRequest request)
    {
        var asked = new TaskCompletionSource<bool>();
        answer = asked;
        incoming.Writer.TryWrite(request);
        return asked.Task;
    }

    public async ValueTask<JsonRpcMessage?> ReadAsync(CancellationToken cancellationToken) =>
        await incoming.Reader.ReadAsync(cancellationToken);

    public ValueTask WriteAsync(JsonRpcMessage jsonRpcMessage, CancellationToken cancellationToken)
    {
        // The library puts a stack trace there.
        (jsonRpcMessage as JsonRpcError)?.Error?.Data = null;

        var body = new ArrayBufferWriter<byte>();
        formatter.Serialize(body, jsonRpcMessage);
        Write(body.WrittenSpan);
        answer?.TrySetResult(jsonRpcMessage is JsonRpcResult);
        return ValueTask.CompletedTask;
    }

    public void Write(ReadOnlySpan<byte> body)
    {
        lock (writing)
        {
            output.Write(Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n"));
            output.Write(body);
            output.Flush();
        }
    }
}
