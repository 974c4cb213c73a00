using Microsoft.Extensions.Options;

namespace DebugTree.Adapters;

/// <summary>
/// Runs the user's callback once, since it may open a file or create a tree. Each reload creates new options, and those
/// get the values that the callback set.
/// </summary>
internal sealed class OneTimeCallback(Action<DebugTreeLoggerOptions> callback)
    : IConfigureOptions<DebugTreeLoggerOptions>
{
    private readonly object _running = new();
    private readonly List<string> _assigned = [];
    private readonly List<string> _assignedToStream = [];
    private DebugTreeLoggerOptions? _first;

    public void Configure(DebugTreeLoggerOptions options)
    {
        lock (_running)
            _first ??= Run(options);

        foreach (var property in _assigned.Select(static name => typeof(DebugTreeLoggerOptions).GetProperty(name)!))
            property.SetValue(options, property.GetValue(_first));
        foreach (var property in _assignedToStream.Select(static name => typeof(StreamOptions).GetProperty(name)!))
            property.SetValue(options.Stream, property.GetValue(_first.Stream));
    }

    private DebugTreeLoggerOptions Run(DebugTreeLoggerOptions options)
    {
        (options.Assigned, options.Stream.Assigned) = (_assigned, _assignedToStream);
        callback(options);
        (options.Assigned, options.Stream.Assigned) = (null, null);
        return options;
    }
}
