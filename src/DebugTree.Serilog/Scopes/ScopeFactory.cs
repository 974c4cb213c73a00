using Microsoft.Extensions.Logging;

namespace DebugTree.Adapters;

/// <summary>Wraps Serilog's logger factory, which passes scopes to no provider, to see each one begin and end.</summary>
internal sealed class ScopeFactory(ILoggerFactory inner, Func<TreeBuilder> tree, bool ownsInner) : ILoggerFactory
{
    private static readonly AsyncLocal<bool> InScope = new();

    /// <summary>Whether the calling flow's scopes are branches already, so that the sink must not infer them again.</summary>
    public static bool HasOpenScope => InScope.Value;

    public ILogger CreateLogger(string categoryName) => new ScopeLogger(inner.CreateLogger(categoryName), tree, ScopeBranches.IsFramework(categoryName));

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose()
    {
        if (ownsInner)
            inner.Dispose();
    }

    private sealed class ScopeLogger(ILogger inner, Func<TreeBuilder> tree, bool isFramework) : ILogger
    {
        public IDisposable BeginScope<TState>(TState state)
            where TState : notnull
        {
            var scope = new Scope(inner.BeginScope(state), ScopeBranches.Open(tree(), state, isFramework, BranchOptions.None), InScope.Value);
            InScope.Value = true;
            return scope;
        }

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            inner.Log(logLevel, eventId, state, exception, formatter);
    }

    private sealed class Scope(IDisposable? inner, ScopedBranch branch, bool isNested) : IDisposable
    {
        public void Dispose()
        {
            branch.Dispose();
            inner?.Dispose();
            if (!isNested)
                InScope.Value = false;
        }
    }
}
