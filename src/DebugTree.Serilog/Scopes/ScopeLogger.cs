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

    /// <summary>Whether the calling flow's scopes are branches already, so that the sink must not infer them again.</summary>
    public static bool HasOpenScope => Innermost.Value is not null;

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
        ScopeLabel? label = null;
        ScopedBranch branch = default;
        if (!BridgeEnd.IsMuted && TreeToUse() is { IsEnabled: true } tree)
        {
            var hidesEmpty = factory.ShowsEmptyScopes?.Invoke() == false;
            var options = hidesEmpty ? BranchOptions.HiddenWhileEmpty : BranchOptions.None;
            label = LabelOf(state);
            branch = ScopeBranches.Open(tree, label.Content, isFramework, options);
        }

        var outer = Innermost.Value;
        Innermost.Value = new ExactScope(factory, outer, label, branch, isFramework);
        return new Ending(branch, serilogs, outer);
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
