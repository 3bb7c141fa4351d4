using System.Buffers;
using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Dent.Cli.Lsp;

/// <summary>
/// One editor, from <c>initialize</c> to <c>exit</c>. It refuses what is malformed or out of turn, and passes the rest
/// to the <see cref="LanguageServer"/> in order.
/// </summary>
internal sealed class Connection(RpcAdapter adapter, JsonRpc rpc)
{
    private const JsonRpcErrorCode NotInitialized = (JsonRpcErrorCode)(-32002);

    private Phase phase;
    private bool hasExited;

    private enum Phase
    {
        Starting,
        Running,
        ShutDown,
    }

    /// <summary>Serves until <c>exit</c> or the end of the input. Says whether <c>shutdown</c> came first.</summary>
    public static bool Serve(Stream input, Stream output)
    {
        using var formatter = new SystemTextJsonFormatter { JsonSerializerOptions = ProtocolJson.NewOptions() };
        var adapter = new RpcAdapter(output, formatter);
        using var rpc = new Dispatcher(adapter);
        using var documents = new OpenDocuments(diagnostics => Publish(adapter, diagnostics));
        rpc.AddLocalRpcTarget(new LanguageServer(documents));
        rpc.StartListening();

        var connection = new Connection(adapter, rpc);
        var reader = new MessageReader(new BufferedStream(input));
        while (!connection.hasExited && !rpc.Completion.IsCompleted && reader.Read() is { } raw)
        {
            connection.Receive(raw);
        }

        return connection.phase == Phase.ShutDown;
    }

    private static void Publish(RpcAdapter adapter, PublishedDiagnostics diagnostics)
    {
        var message = new { jsonrpc = "2.0", method = "textDocument/publishDiagnostics", @params = diagnostics };
        adapter.Write(JsonSerializer.SerializeToUtf8Bytes(message, ProtocolJson.Options));
    }

    private void Receive(RawMessage raw)
    {
        if (raw.Fault is { } fault)
        {
            Refuse(RequestId.Null, JsonRpcErrorCode.ParseError, fault);
        }
        else if (Decode(raw.Body) is { } message)
        {
            if (message.IsResponseExpected)
            {
                Answer(message);
            }
            else
            {
                Heed(message);
            }
        }
    }

    /// <summary>The request or notification. Anything else is refused, but for a response, which is ignored.</summary>
    private JsonRpcRequest? Decode(byte[] body)
    {
        Envelope envelope;
        try
        {
            envelope = Envelope.Of(body);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            Refuse(RequestId.Null, JsonRpcErrorCode.ParseError, "The message is not valid JSON.");
            return null;
        }

        if (envelope.IsResponse)
        {
            return null;
        }

        if (envelope.Method is null)
        {
            Refuse(envelope.Id, JsonRpcErrorCode.InvalidRequest, "The message is not a request of JSON-RPC 2.0.");
            return null;
        }

        // Editors differ in how they write "no parameters", and the library takes only one way.
        if (!envelope.HasParameters || envelope.Method == LanguageServer.ShutdownMethod)
        {
            return new JsonRpcRequest { RequestId = envelope.Id, Method = envelope.Method };
        }

        try
        {
            return (JsonRpcRequest)adapter.Formatter.Deserialize(new ReadOnlySequence<byte>(body));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library reads further fields, such as those for tracing, and does not say what it throws.
            Refuse(envelope.Id, JsonRpcErrorCode.InvalidRequest, $"The message is malformed: {fault.Message}");
            return null;
        }
    }

    private void Answer(JsonRpcRequest request)
    {
        var (id, isInitialize) = (request.RequestId, request.Method == LanguageServer.InitializeMethod);
        switch (phase)
        {
            case Phase.Starting when !isInitialize:
                Refuse(id, NotInitialized, "The first request must be 'initialize'.");
                break;
            case Phase.Starting:
                phase = Succeeds(request) ? Phase.Running : Phase.Starting;
                break;
            case Phase.Running when isInitialize:
                Refuse(id, JsonRpcErrorCode.InvalidRequest, "The server is initialized already.");
                break;
            case Phase.Running:
                phase = Succeeds(request) && request.Method == LanguageServer.ShutdownMethod ? Phase.ShutDown : phase;
                break;
            default:
                Refuse(id, JsonRpcErrorCode.InvalidRequest, "The server is shut down.");
                break;
        }
    }

    private bool Succeeds(JsonRpcRequest request)
    {
        var answer = adapter.Ask(request);
        Task.WaitAny(answer, rpc.Completion);
        return answer is { IsCompletedSuccessfully: true, Result: true };
    }

    private void Heed(JsonRpcRequest notification)
    {
        hasExited = notification.Method == "exit";
        if (phase == Phase.Running && notification.Method!.StartsWith("textDocument/did", StringComparison.Ordinal))
        {
            adapter.Tell(notification);
        }
    }

    private void Refuse(RequestId id, JsonRpcErrorCode code, string message)
    {
        var error = new { code = (int)code, message };
        var reply = new { jsonrpc = "2.0", id = (object?)id.Number ?? id.String, error };
        adapter.Write(JsonSerializer.SerializeToUtf8Bytes(reply));
    }

    /// <summary>Lays parameters of the wrong shape to the request. The library would blame the method.</summary>
    private sealed class Dispatcher(RpcAdapter adapter) : JsonRpc(adapter)
    {
        protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
        {
            var details = base.CreateErrorDetails(request, exception);
            details.Code = exception is JsonException ? JsonRpcErrorCode.InvalidParams : details.Code;
            return details;
        }
    }
}
