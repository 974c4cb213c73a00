using DebugTree.Values;
using Microsoft.Extensions.Logging;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Wraps Serilog's logger factory, which passes scopes to no provider, to see each one begin and end.</summary>
/// <param name="inner">Serilog's factory.</param>
/// <param name="tree">The tree that the user gave, if any.</param>
/// <param name="serilog">Gives the logger that is probably behind the factory.</param>
/// <param name="ownsInner">Whether disposing this disposes that.</param>
internal sealed class ScopeFactory(ILoggerFactory inner, TreeBuilder? tree, Func<Serilog.ILogger> serilog, bool ownsInner) : ILoggerFactory
{
    private static readonly AsyncLocal<ExactScope?> Innermost = new();

    // Only an event that comes through one of our loggers has its scopes' values.
    [ThreadStatic]
    private static (ExactScope Scope, object? State)? _awaitsEvent;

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

    public ILogger CreateLogger(string categoryName) => new ScopeLogger(this, inner.CreateLogger(categoryName), ScopeBranches.IsFramework(categoryName));

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose()
    {
        if (ownsInner)
            inner.Dispose();
    }

    private Ending Open(object? state, bool isFramework, IDisposable? serilogs)
    {
        var builder = tree ?? TreeProbe.Ask(serilog());
        var label = builder.IsEnabled ? LabelOf(state) : null;
        var branch = label is null ? default : ScopeBranches.Open(builder, label.Content, isFramework, BranchOptions.None);
        var outer = Innermost.Value;
        Innermost.Value = new ExactScope(this, outer, label, branch, isFramework);
        return new Ending(branch, serilogs, outer);
    }

    private ScopeLabel LabelOf(object? state)
    {
        try
        {
            // A logger without our sink is not the one that we are after, and may lack the policies.
            return new ScopeLabel(state, () => serilog() is var logger && EventTap.IsIn(logger) ? logger : null);
        }
        catch (Exception error)
        {
            return new ScopeLabel(ValueText.Placeholder(error), static () => null);
        }
    }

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

    private sealed class ScopeLogger(ScopeFactory factory, ILogger inner, bool isFramework) : ILogger
    {
        public IDisposable BeginScope<TState>(TState state)
            where TState : notnull => factory.Open(state, isFramework, inner.BeginScope(state));

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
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
    }
}
