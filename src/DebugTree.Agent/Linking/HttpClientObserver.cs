using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.AspNetCore;
using DebugTree.Diagnostics;

namespace DebugTree.Agent;

/// <summary>
/// Shows the HTTP calls that are made outside a request, as by a test or a console program. It enables only events that
/// start no activity.
/// </summary>
internal sealed class HttpClientObserver : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private static int _subscriptions;

    /// <summary>Waits for HttpClient's assembly, so that other programs load nothing for this.</summary>
    public static void Watch() => AppDomain.CurrentDomain.AssemblyLoad += static (_, loaded) =>
    {
        var isHttp = loaded.LoadedAssembly.FullName?.StartsWith("System.Net.Http,", StringComparison.Ordinal) == true;
        if (isHttp && Interlocked.Increment(ref _subscriptions) == 1)
            Subscribe();
    };

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name == HttpCalls.ListenerName)
            listener.Subscribe(this, static name => HttpCalls.Wants(name));
    }

    public void OnNext(KeyValuePair<string, object?> raised)
    {
        try
        {
            if (raised.Value is { } payload && RecordedProcess.Current!.IsProgramsFlow)
                Record(raised.Key, payload);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Subscribe() => DiagnosticListener.AllListeners.Subscribe(new HttpClientObserver());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Record(string name, object payload)
    {
        if (RequestContext.Current is not null)
            return;

        OutgoingRequests.Install();
        HttpCalls.RecordOutsideRequests(Tree.Default, name, payload);
    }
}
