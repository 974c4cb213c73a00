using Microsoft.Extensions.Options;

namespace DebugTree.Adapters;

/// <summary>
/// Runs the user's callback once, since it may open a file or make a tree. Options are made anew at each reload, and
/// those get the callback's assignments again.
/// </summary>
internal sealed class OneTimeCallback(Action<DebugTreeLoggerOptions> callback) : IConfigureOptions<DebugTreeLoggerOptions>
{
    private readonly object _running = new();
    private List<Action<DebugTreeLoggerOptions>>? _assignments;

    public void Configure(DebugTreeLoggerOptions options)
    {
        lock (_running)
        {
            if (_assignments is null)
                _assignments = Run(options);
            else
                _assignments.ForEach(assign => assign(options));
        }
    }

    private List<Action<DebugTreeLoggerOptions>> Run(DebugTreeLoggerOptions options)
    {
        var assignments = new List<Action<DebugTreeLoggerOptions>>();
        options.Assigned = assignments.Add;
        callback(options);
        options.Assigned = null;
        return assignments;
    }
}
