using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace DebugTree.Testing;

/// <summary>Observes each request that any HttpClient sends to a socket, on the sender's flow.</summary>
internal sealed class OutgoingRequests
    : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>, IDisposable
{
    // HttpClient's older events. To listen to the newer ones would start an activity for each request.
    private const string Sending = "System.Net.Http.Request";
    private const string Answered = "System.Net.Http.Response";

    private readonly Action<HttpRequestMessage> _sending;
    private readonly Action<HttpRequestMessage> _answered;
    private readonly IDisposable _listeners;
    private IDisposable? _events;

    public OutgoingRequests(Action<HttpRequestMessage> sending, Action<HttpRequestMessage> answered)
    {
        _sending = sending;
        _answered = answered;
        _listeners = DiagnosticListener.AllListeners.Subscribe(this);
    }

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == "HttpHandlerDiagnosticListener")
            _events = value.Subscribe(this, static name => name is Sending or Answered);
    }

    public void OnNext(KeyValuePair<string, object?> value)
    {
        // What an observer throws would fail the request.
        try
        {
            if (value.Key == Sending && Read(value.Value, "Request") is HttpRequestMessage request)
                _sending(request);
            else if (value.Key == Answered
                && Read(value.Value, "Response") is HttpResponseMessage { RequestMessage: { } sent })
                _answered(sent);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }
    }

    public void OnError(Exception error) => TreeDiagnostics.Report(error);

    public void OnCompleted()
    {
        // A listener that ends leaves nothing to undo.
    }

    public void Dispose()
    {
        _listeners.Dispose();
        _events?.Dispose();
    }

    [UnconditionalSuppressMessage(
        "Trimming", "IL2075", Justification = "HttpClient keeps its payloads' properties for listeners.")]
    private static object? Read(object? payload, string name) =>
        payload?.GetType().GetProperty(name)?.GetValue(payload);
}
