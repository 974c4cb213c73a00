using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using DebugTree.Lifetime;

namespace DebugTree.Recording;

/// <summary>Reports, once for each exception, the branch in which it was first thrown.</summary>
internal sealed class ExceptionWatch : IDisposable
{
    private static readonly WeakList<ExceptionWatch> Watches = new(
        static () => AppDomain.CurrentDomain.FirstChanceException += OnThrown,
        static () => AppDomain.CurrentDomain.FirstChanceException -= OnThrown);

    [ThreadStatic]
    private static bool _handling;

    private readonly ConditionalWeakTable<Exception, object> _seen = new();
    private readonly FlowPosition _position;
    private readonly Action<Exception, Branch> _thrown;

    static ExceptionWatch() => LoadContext.WhenUnloading(Watches.Clear);

    public ExceptionWatch(FlowPosition position, Action<Exception, Branch> thrown)
    {
        _position = position;
        _thrown = thrown;
        Watches.Add(this);
    }

    public void Dispose() => Watches.Remove(this);

    public bool WasSeen(Exception exception) => _seen.TryGetValue(exception, out _);

    private static void OnThrown(object? sender, FirstChanceExceptionEventArgs args)
    {
        if (_handling)
            return;

        // These three can come from under the recorder's own lock, or when there is no room to record.
        if (args.Exception is OutOfMemoryException or ThreadInterruptedException or InsufficientExecutionStackException)
            return;

        _handling = true;
        try
        {
            foreach (var watch in Watches.Alive())
                watch.See(args.Exception);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }

        _handling = false;
    }

    private void See(Exception exception)
    {
        if (_position.Frame?.Target is not { } branch)
            return;

        // Several flows can rethrow one task's exception at once. Only the one whose token is stored reports it.
        var token = new object();
        if (_seen.GetValue(exception, _ => token) == token && !OnlyWrapsSeen(exception))
            _thrown(exception, branch);
    }

    private bool OnlyWrapsSeen(Exception exception) => exception switch
    {
        AggregateException { InnerExceptions: { Count: > 0 } causes } => causes.All(WasSeen),
        TargetInvocationException { InnerException: { } cause } => WasSeen(cause),
        _ => false,
    };
}
