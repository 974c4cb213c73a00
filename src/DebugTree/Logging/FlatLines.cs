namespace DebugTree.Adapters;

/// <summary>
/// Prints an adapter's events while the tree that it streams is disabled. Switching trees off must not silence a
/// service's errors. They go through a tree of their own, which has no branches, and so read as they would at the top.
/// </summary>
internal sealed class FlatLines : IDisposable
{
    private readonly TreeBuilder _streamed;
    private readonly TextWriter _writer;
    private readonly StreamOptions _options;
    private readonly object _starting = new();
    private volatile TreeBuilder? _tree;
    private IDisposable? _stream;
    private bool _isDisposed;

    /// <param name="options">How it does. What they keep is meant for whole trees, and is ignored.</param>
    public FlatLines(TreeBuilder streamed, TextWriter writer, StreamOptions? options)
    {
        _streamed = streamed;
        _writer = writer;
        _options = options?.Clone() ?? new StreamOptions();
        _options.Keep = null;
        IsConsole = writer == Console.Out || writer == Console.Error;
    }

    public bool IsConsole { get; }

    public bool IsNeeded => !_streamed.IsEnabled;

    /// <summary>The tree to add events to. Most programs never need it, so its stream starts here.</summary>
    public TreeBuilder Tree => _tree ?? Start();

    public void Dispose()
    {
        lock (_starting)
            _isDisposed = true;
        _stream?.Dispose();
    }

    private TreeBuilder Start()
    {
        lock (_starting)
        {
            if (_tree is not null)
                return _tree;

            var tree = new TreeBuilder { IsEnabled = !_isDisposed };
            foreach (var setting in typeof(TreeFormat).GetProperties().Where(static property => property.CanWrite))
                setting.SetValue(tree.Format, setting.GetValue(_streamed.Format));
            if (!_isDisposed)
                _stream = tree.StreamTo(_writer, _options);
            _tree = tree;
            return tree;
        }
    }
}
