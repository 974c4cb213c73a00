using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace DebugTree.Adapters;

/// <summary>Makes the loggers, and keeps their options up to date.</summary>
// It does not implement ISupportExternalScope, because a provider that does never sees a scope begin or end.
[ProviderAlias(Alias)]
internal sealed class TreeLoggerProvider : ILoggerProvider
{
    public const string Alias = "DebugTree";

    private readonly object _changing = new();
    private readonly FormatOverrides _format = new();
    private readonly IDisposable? _reloads;
    private readonly RouteSecrets? _routeSecrets;
    private readonly ConsoleProbe? _console;
    private volatile DebugTreeLoggerOptions _options;
    private volatile Streaming? _stream;

    // The tree whose CaptureExceptions we turned on, and so may turn off.
    private TreeBuilder? _capturing;
    private bool _isDisposed;

    public TreeLoggerProvider(
        IOptionsMonitor<DebugTreeLoggerOptions> options,
        IOptionsMonitor<LoggerFilterOptions> filters,
        ProviderCheck setUp)
    {
        setUp.IsProviderMade = true;
        _console = new ConsoleProbe(setUp.Registrations, filters);
        _options = options.CurrentValue;
        Apply(_options);
        _reloads = options.OnChange(Reload);
        if (StartCheck.ReplacementIn(setUp.Registrations) is null)
            _routeSecrets = new RouteSecrets(() => _options.Tree ?? Tree.Current);
    }

    /// <summary>For <c>debugtree run</c>, where there are no services.</summary>
    internal TreeLoggerProvider(TreeBuilder tree, LogLevel lowest)
    {
        _options = new DebugTreeLoggerOptions { Tree = tree };
        LowestLevel = lowest;
    }

    public DebugTreeLoggerOptions Options => _options;

    public LogLevel LowestLevel { get; }

    public ILogger CreateLogger(string categoryName) => new TreeLogger(this, categoryName);

    /// <summary>Where an event goes while the tree is disabled; null if it needs no line from us.</summary>
    public FlatLines? FlatLinesFor(string category, LogLevel level)
    {
        if (_stream?.FlatLines is not { IsNeeded: true } lines)
            return null;
        return lines.IsConsole && _console!.Prints(category, level) ? null : lines;
    }

    public void Dispose()
    {
        _reloads?.Dispose();
        _routeSecrets?.Dispose();
        lock (_changing)
        {
            _isDisposed = true;
            CaptureExceptionsIn(null);
            _stream?.Dispose();
        }
    }

    private void Reload(DebugTreeLoggerOptions options)
    {
        try
        {
            lock (_changing)
            {
                if (!_isDisposed)
                    Apply(options);
            }
        }
        catch (ArgumentException error)
        {
            TreeDiagnostics.Warn(error);
        }
    }

    private void Apply(DebugTreeLoggerOptions options)
    {
        var tree = options.Tree ?? Tree.Default;
        _format.Apply(tree.Format, options.Format);

        // The new stream starts before the old one ends, so that open requests are not cut in two.
        var oldStream = _stream;
        _stream = options.DiscardsTrees
            ? Streaming.Discard(options.Tree, options.Writer)
            : Streaming.Start(options.Tree, options.Writer, options.Stream);
        _options = options;
        CaptureExceptionsIn(options.CaptureExceptions ? tree : null);
        oldStream?.Dispose();
    }

    private void CaptureExceptionsIn(TreeBuilder? tree)
    {
        if (tree == _capturing)
            return;

        _capturing?.CaptureExceptions = false;
        _capturing = tree is { CaptureExceptions: false } ? tree : null;
        _capturing?.CaptureExceptions = true;
    }
}
