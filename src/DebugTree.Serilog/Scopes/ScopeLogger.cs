using DebugTree.Recording;
using DebugTree.Values;
using Microsoft.Extensions.Logging;
using Serilog.Core;

namespace DebugTree.Adapters;

/// <summary>Passes everything on to Serilog's logger, and opens a branch for each scope.</summary>
internal sealed class ScopeLogger(ScopeFactory factory, ILogger inner, bool isFramework) : ILogger, IOpensScopeBranches
{
    private static readonly AsyncLocal<OpenScopes?> InFlow = new();

    // Found at the first scope, since most loggers never open one.
    private Pipeline? _pipeline;

    /// <summary>Whether the calling flow's scopes are branches already, so the sink must not draw them again.</summary>
    public static bool HasOpenScope => InFlow.Value is not null;

    /// <summary>Whether a frame is the branch of the calling flow's request.</summary>
    public static bool IsRequest(ScopeFrame? frame) => frame is not null && InFlow.Value?.Request == frame;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull
    {
        var serilogScope = inner.BeginScope(state);
        _pipeline ??= new Pipeline(SinkSearch.LoggerBehind(inner), SinkSearch.OpensBranches(inner));
        return _pipeline.OpensBranches ? serilogScope : Open(state, serilogScope);
    }

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter) => inner.Log(logLevel, eventId, state, exception, formatter);

    private Scope Open(object? state, IDisposable? serilogScope)
    {
        var tree = SinkSuppression.IsActive ? null : TreeToUse();
        var content = tree is { IsEnabled: true } ? ContentOf(state) : (ScopeContent?)null;
        var isRequest = isFramework && content is not null && ScopeBranches.RequestLabel(content.Value) is not null;

        // This comes before the branch opens, or the sink would find Serilog's scope and draw it too.
        var outer = InFlow.Value;
        var scopes = outer is null || isRequest ? new OpenScopes() : outer;
        InFlow.Value = scopes;
        if (content is null)
            return new Scope(default, serilogScope, outer);

        var hidesEmpty = factory.ShowsEmptyScopes?.Invoke() == false;
        var options = hidesEmpty ? BranchOptions.HiddenWhileEmpty : BranchOptions.None;
        var branch = ScopeBranches.Open(tree!, content.Value, isFramework, options);
        if (isRequest)
            scopes.Request = branch.Owned;
        return new Scope(branch, serilogScope, outer);
    }

    private TreeBuilder TreeToUse() =>
        factory.GivenTree ?? TreeProbe.TreeOf(_pipeline!.Logger ?? factory.Likely) ?? Tree.Current;

    private ScopeContent ContentOf(object? state)
    {
        try
        {
            // A logger without our sink is not the one behind the factory, and may lack the policies.
            var logger = _pipeline!.Logger ?? (TreeProbe.IsIn(factory.Likely) ? factory.Likely : null);
            var enrichers = _pipeline.Enrichers ?? (logger is null ? [] : SinkSearch.EnrichersOf(logger));
            return ScopeLabel.Read(state, logger, enrichers);
        }
        catch (Exception error)
        {
            return new ScopeContent(ValueText.Placeholder(error));
        }
    }

    /// <summary>What is behind the wrapped logger.</summary>
    private sealed record Pipeline(Serilog.ILogger? Logger, bool OpensBranches)
    {
        /// <summary>Null where they can still change, as a bootstrap logger's do.</summary>
        public ILogEventEnricher[]? Enrichers { get; } = Logger is Logger ? SinkSearch.EnrichersOf(Logger) : null;
    }

    /// <summary>Shared by a flow's scopes, from its outermost or from a request's.</summary>
    private sealed class OpenScopes
    {
        public Branch? Request { get; set; }
    }

    /// <summary>Ends a scope: its branch, and Serilog's own scope.</summary>
    private sealed class Scope(ScopedBranch branch, IDisposable? serilogScope, OpenScopes? outer) : IDisposable
    {
        private int _hasEnded;

        public void Dispose()
        {
            branch.Dispose();
            serilogScope?.Dispose();
            if (Interlocked.Exchange(ref _hasEnded, 1) == 0)
                InFlow.Value = outer;
        }
    }
}
