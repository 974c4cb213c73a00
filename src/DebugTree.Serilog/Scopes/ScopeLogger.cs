using DebugTree.Recording;
using DebugTree.Values;
using Microsoft.Extensions.Logging;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Passes everything on to Serilog's logger, and opens a branch for each scope.</summary>
internal sealed class ScopeLogger(ScopeFactory factory, ILogger inner, bool isFramework) : ILogger
{
    private static readonly AsyncLocal<ExactScope?> Innermost = new();

    // Only an event that comes through one of our loggers has its scopes' values.
    [ThreadStatic]
    private static (ExactScope Scope, object? State)? _awaitsEvent;

    // Looked for at the first scope, since most loggers never open one.
    private Receiver? _receiver;

    /// <summary>Whether the calling flow's scopes are branches already, so that the sink must not draw them again.</summary>
    public static bool HasOpenScope => Innermost.Value is not null;

    /// <summary>Whether a step is the branch of the calling flow's request.</summary>
    public static bool IsRequest(Step? step) => step is not null && Innermost.Value?.HasRequestAt(step) == true;

    /// <summary>Never throws, since Serilog would drop the event.</summary>
    public static void SettleLabels(LogEvent logEvent)
    {
        if (_awaitsEvent is not var (innermost, state))
            return;

        _awaitsEvent = null;
        try
        {
            innermost.SettleLabels(logEvent, state);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull
    {
        var serilogs = inner.BeginScope(state);
        _receiver ??= new Receiver(SinkSearch.LoggerBehind(inner), SinkSearch.OpensBranches(inner));
        return _receiver.OpensBranches ? serilogs : Open(state, serilogs);
    }

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        _awaitsEvent = Innermost.Value is { NeedsEvent: true } scope && scope.Factory == factory ? (scope, state) : null;
        try
        {
            inner.Log(logLevel, eventId, state, exception, formatter);
        }
        finally
        {
            _awaitsEvent = null;
        }
    }

    private Ending Open(object? state, IDisposable? serilogs)
    {
        var tree = BridgeEnd.IsMuted ? null : TreeToUse();
        var label = tree is { IsEnabled: true } ? LabelOf(state) : null;

        // Before the branch opens, or the sink would find Serilog's scope and draw it too.
        var outer = Innermost.Value;
        var scope = new ExactScope(factory, outer, label, isFramework);
        Innermost.Value = scope;
        if (label is not null)
        {
            var hidesEmpty = factory.ShowsEmptyScopes?.Invoke() == false;
            var options = hidesEmpty ? BranchOptions.HiddenWhileEmpty : BranchOptions.None;
            scope.Branch = ScopeBranches.Open(tree!, label.Content, isFramework, options);
        }

        return new Ending(scope.Branch, serilogs, outer);
    }

    private TreeBuilder TreeToUse() =>
        factory.GivenTree ?? TreeProbe.Ask(_receiver!.Logger ?? factory.Likely) ?? Tree.Current;

    private Serilog.ILogger? LoggerWithPolicies()
    {
        if (_receiver!.Logger is { } found)
            return found;

        // A logger without our sink is not the one that we are after, and may lack the policies.
        var likely = factory.Likely;
        return EventTap.IsIn(likely) ? likely : null;
    }

    private ScopeLabel LabelOf(object? state)
    {
        try
        {
            return new ScopeLabel(state, LoggerWithPolicies);
        }
        catch (Exception error)
        {
            return new ScopeLabel(ValueText.Placeholder(error), static () => null);
        }
    }

    /// <summary>What is behind the wrapped logger.</summary>
    private sealed record Receiver(Serilog.ILogger? Logger, bool OpensBranches);

    /// <summary>Ends a scope: its branch, and Serilog's own scope.</summary>
    private sealed class Ending(ScopedBranch branch, IDisposable? serilogs, ExactScope? outer) : IDisposable
    {
        private int _hasEnded;

        public void Dispose()
        {
            branch.Dispose();
            serilogs?.Dispose();
            if (Interlocked.Exchange(ref _hasEnded, 1) == 0)
                Innermost.Value = outer;
        }
    }
}
