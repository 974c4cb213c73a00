using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace DebugTree.AspNetCore;

/// <summary>
/// Subscribes to the events of databases and of HttpClient, and to first-chance exceptions. It enables only events that
/// start no activity, so the application's traces do not change.
/// </summary>
internal sealed class DiagnosticSubscriptions(RequestRecorder recorder) : IDisposable
{
    private readonly List<IDisposable> _subscriptions = [];
    private int _starts;
    private bool _isDisposed;

    /// <summary>Harmless twice.</summary>
    public void Start()
    {
        if (Interlocked.Increment(ref _starts) > 1)
            return;

        AppDomain.CurrentDomain.FirstChanceException += OnThrown;
        Keep(DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(Subscribe)));
        Keep(new NpgsqlEvents(recorder));
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.FirstChanceException -= OnThrown;
        IDisposable[] subscriptions;
        lock (_subscriptions)
        {
            _isDisposed = true;
            subscriptions = [.. _subscriptions];
        }

        foreach (var subscription in subscriptions)
            subscription.Dispose();
    }

    private void OnThrown(object? sender, FirstChanceExceptionEventArgs args)
    {
        // This handler can itself throw these two.
        if (args.Exception is OutOfMemoryException or ThreadInterruptedException)
            return;
        if (RequestContext.Current is { } call && call.Recorder == recorder)
            call.NoteThrown(args.Exception);
    }

    private void Subscribe(DiagnosticListener listener)
    {
        if (listener.Name == EntityFrameworkCommands.ListenerName)
            Subscribe(listener, EntityFrameworkCommands.Wants, EntityFrameworkCommands.Record);
        else if (listener.Name == SqlClientCommands.ListenerName)
            Subscribe(listener, SqlClientCommands.Wants, SqlClientCommands.Record);
        else if (listener.Name == HttpCalls.ListenerName)
            Subscribe(listener, HttpCalls.Wants, HttpCalls.Record);
    }

    private void Subscribe(
        DiagnosticListener listener, Predicate<string> wants, Action<RequestContext, string, object> record)
    {
        // Events that another subscriber enabled arrive too.
        var observer = new Observer<KeyValuePair<string, object?>>(raised =>
        {
            if (raised.Value is not { } payload || !wants(raised.Key))
                return;
            if (recorder.CurrentCall is { } call)
                record(call, raised.Key, payload);
        });
        Keep(listener.Subscribe(observer, wants));
    }

    private void Keep(IDisposable subscription)
    {
        lock (_subscriptions)
        {
            if (!_isDisposed)
            {
                _subscriptions.Add(subscription);
                return;
            }
        }

        subscription.Dispose();
    }
}
