using Dent.Cli.Hosting;
using Dent.Text;

namespace Dent.Cli.Lsp;

/// <summary>
/// The files that the editor has open. A thread checks the latest version of each and publishes what it finds, so
/// requests do not wait for it, and the versions that fast typing leaves behind are never checked.
/// </summary>
internal sealed class OpenDocuments : IDisposable
{
    private readonly Action<PublishedDiagnostics> publish;

    // Guards the fields below, and is pulsed when they change.
    private readonly object gate = new();
    private readonly Dictionary<string, Document> latest = [];
    private readonly List<string> waiting = [];
    private bool isChecking;
    private bool isDisposed;

    public OpenDocuments(Action<PublishedDiagnostics> publish)
    {
        this.publish = publish;
        new Thread(CheckAll) { IsBackground = true }.Start();
    }

    public Document? Find(DocumentId id)
    {
        lock (gate)
        {
            return latest.GetValueOrDefault(id.Uri);
        }
    }

    public void Put(Document document)
    {
        lock (gate)
        {
            latest[document.Uri] = document;
            if (!waiting.Contains(document.Uri))
            {
                waiting.Add(document.Uri);
            }

            Monitor.PulseAll(gate);
        }
    }

    public void Close(DocumentId id)
    {
        lock (gate)
        {
            waiting.Remove(id.Uri);
            if (latest.Remove(id.Uri))
            {
                publish(new PublishedDiagnostics(id.Uri, Version: null, []));
            }
        }
    }

    public void WaitUntilChecked()
    {
        lock (gate)
        {
            while (!isDisposed && (isChecking || waiting.Count > 0))
            {
                Monitor.Wait(gate);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Monitor.PulseAll(gate);
        }
    }

    private static IReadOnlyList<Diagnostic> Check(Document document)
    {
        try
        {
            return document.Checked.Diagnostics;
        }
        catch (Exception fault)
        {
            // A fault of Dent's on one version must not end the checking of the next.
            return [CommandErrors.Internal(fault)];
        }
    }

    private static EditorDiagnostic ForEditor(Diagnostic diagnostic, SourceText source)
    {
        var at = diagnostic.Location is { } own && own.Source == source ? own : new Location(source, 0, 0);
        var severity = diagnostic.Severity switch
        {
            Severity.Error => 1,
            Severity.Warning => 2,
            _ => 3,
        };
        var message = diagnostic.Help is { } help ? $"{diagnostic.Message}\n{help}" : diagnostic.Message;
        return new EditorDiagnostic(TextRange.Of(at), severity, diagnostic.Code, "dent", message);
    }

    private void CheckAll()
    {
        try
        {
            while (TakeNext() is { } document)
            {
                PublishIfLatest(document, [.. Check(document).Select(each => ForEditor(each, document.Source))]);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The editor no longer listens.
            Dispose();
        }
    }

    private Document? TakeNext()
    {
        lock (gate)
        {
            isChecking = false;
            Monitor.PulseAll(gate);
            while (!isDisposed && waiting.Count == 0)
            {
                Monitor.Wait(gate);
            }

            if (isDisposed)
            {
                return null;
            }

            isChecking = true;
            var next = latest[waiting[0]];
            waiting.RemoveAt(0);
            return next;
        }
    }

    private void PublishIfLatest(Document document, List<EditorDiagnostic> diagnostics)
    {
        lock (gate)
        {
            if (!isDisposed && latest.GetValueOrDefault(document.Uri) == document)
            {
                publish(new PublishedDiagnostics(document.Uri, document.Version, diagnostics));
            }
        }
    }
}
