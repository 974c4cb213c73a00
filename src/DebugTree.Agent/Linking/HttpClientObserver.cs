using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.AspNetCore;

namespace DebugTree.Agent;

/// <summary>
/// Shows the HTTP calls that are made outside a request, as by a test or a console program. It enables only events that
/// start no activity.
/// </summary>
internal static class HttpClientObserver
{
    private static int _subscriptions;

    /// <summary>Waits for HttpClient's assembly, so that other programs load nothing for this.</summary>
    public static void Watch() => AppDomain.CurrentDomain.AssemblyLoad += static (_, loaded) =>
    {
        var isHttp = loaded.LoadedAssembly.FullName?.StartsWith("System.Net.Http,", StringComparison.Ordinal) == true;
        if (isHttp && Interlocked.Increment(ref _subscriptions) == 1)
            Subscribe();
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Subscribe() =>
        DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(OnListener));

    private static void OnListener(DiagnosticListener listener)
    {
        if (listener.Name == HttpCalls.ListenerName)
            listener.Subscribe(new Observer<KeyValuePair<string, object?>>(OnEvent), HttpCalls.Wants);
    }

    private static void OnEvent(KeyValuePair<string, object?> raised)
    {
        if (raised.Value is { } payload && RecordedProcess.Current!.IsProgramsFlow)
            Record(raised.Key, payload);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Record(string name, object payload)
    {
        if (RequestContext.Current is not null)
            return;

        OutgoingRequests.Install();
        HttpCalls.RecordOutsideRequests(Tree.Default, name, payload);
    }
}
