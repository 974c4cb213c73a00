using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace DebugTree.Adapters;

// It does not implement ISupportExternalScope, because a provider that does never sees a scope begin or end.
[ProviderAlias("DebugTree")]
internal sealed class TreeLoggerProvider : ILoggerProvider
{
    private readonly object _changing = new();
    private readonly IDisposable? _reloads;
    private volatile DebugTreeLoggerOptions _options;
    private IDisposable? _stream;
    private bool _isDisposed;

    public TreeLoggerProvider(IOptionsMonitor<DebugTreeLoggerOptions> options)
    {
        _options = options.CurrentValue;
        _stream = Streaming.Start(_options.Tree, _options.Writer, _options.Stream);
        _reloads = options.OnChange(Reload);
    }

    public DebugTreeLoggerOptions Options => _options;

    public ILogger CreateLogger(string categoryName) => new TreeLogger(this, categoryName);

    public void Dispose()
    {
        _reloads?.Dispose();
        lock (_changing)
        {
            _isDisposed = true;
            _stream?.Dispose();
        }
    }

    private void Reload(DebugTreeLoggerOptions options)
    {
        try
        {
            lock (_changing)
            {
                if (_isDisposed)
                    return;

                // The new stream starts before the old one ends, so that open requests are not cut in two.
                using var old = Interlocked.Exchange(ref _stream, Streaming.Start(options.Tree, options.Writer, options.Stream));
                _options = options;
            }
        }
        catch (ArgumentException error)
        {
            TreeDiagnostics.Report(error);
        }
    }
}
