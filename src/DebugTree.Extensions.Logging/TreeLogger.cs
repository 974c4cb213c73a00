using System.Diagnostics;
using System.Globalization;
using System.Text;
using DebugTree.Values;
using Microsoft.Extensions.Logging;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Records one category's scopes as branches, and its events as leaves.</summary>
internal sealed class TreeLogger(TreeLoggerProvider provider, string category) : ILogger, IOpensScopeBranches
{
    private readonly bool _isFramework = ScopeBranches.IsFramework(category);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull
    {
        var options = provider.Options;
        var tree = options.Tree ?? Tree.Current;
        if (!tree.IsEnabled)
            return default(ScopedBranch);

        var kind = options.RecordTimings ? BranchOptions.Timed : BranchOptions.None;
        if (!options.ShowEmptyScopes)
            kind |= BranchOptions.HiddenWhileEmpty;
        return ScopeBranches.Open(tree, ScopeState.Read(state), _isFramework, kind);
    }

    public bool IsEnabled(LogLevel logLevel) => IsWanted(logLevel) && TreeFor(provider.Options, logLevel) is not null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var options = provider.Options;
        if (!IsWanted(logLevel) || TreeFor(options, logLevel) is not { } tree)
            return;

        // What a provider throws reaches the caller, and state and formatter are users' code.
        using var _ = TraceSuppression.Begin();
        IReadOnlyList<Property>? properties = null;
        string message;
        try
        {
            message = formatter(state, exception);
            properties = state as IReadOnlyList<Property> ?? (state as IEnumerable<Property>)?.ToList();
            if (properties is [{ Key: LogValues.Listing }, _])
                return;
        }
        catch (Exception error)
        {
            (message, properties) = (ValueText.Placeholder(error), null);
        }

        Record(tree, options, new LogEvent(logLevel, eventId, message, properties, exception));
    }

    private static string? TraceOfRoot(TreeBuilder tree)
    {
        if (Activity.Current is not { IdFormat: ActivityIdFormat.W3C } activity)
            return null;
        return tree.Depth == 0 ? activity.TraceId.ToHexString() : null;
    }

    private static string PairsOf(IEnumerable<Property>? properties)
    {
        try
        {
            return LogValues.Pairs((properties ?? []).Where(static property => property.Key != LogValues.Template));
        }
        catch (Exception error)
        {
            return ValueText.Placeholder(error);
        }
    }

    private bool IsWanted(LogLevel level) => level >= provider.LowestLevel && level <= LogLevel.Critical;

    private TreeBuilder? TreeFor(DebugTreeLoggerOptions options, LogLevel level)
    {
        var tree = options.Tree ?? Tree.Current;
        return tree.IsEnabled ? tree : provider.FlatLinesFor(category, level)?.Tree;
    }

    private void Record(TreeBuilder tree, DebugTreeLoggerOptions options, in LogEvent logged)
    {
        var details = new NodeDetails
        {
            Level = (TreeLevel)logged.Level,
            Properties = logged.Properties,
            Exception = logged.Exception,
            Timestamp = options.ShowTimestamps ? tree.TimeProvider.GetLocalNow() : null,
            TraceId = TraceOfRoot(tree),
        };
        if (options is { ShowCategory: false, ShowEventId: false, ShowTimestamps: false, ShowProperties: false })
            tree.AddEvent(LogValues.LevelTags[(int)logged.Level], logged.Message, details);
        else
            tree.AddLeaf(FullLabel(options, details.Timestamp, logged), details);
    }

    private string FullLabel(DebugTreeLoggerOptions options, DateTimeOffset? time, in LogEvent logged)
    {
        var label = new StringBuilder(time?.ToString("HH:mm:ss.fff ", CultureInfo.InvariantCulture));
        label.Append(LogValues.LevelTags[(int)logged.Level]);
        if (options.ShowCategory)
            label.Append(category);
        if (options.ShowEventId)
            label.Append('[').Append(logged.Id.Id.ToString(CultureInfo.InvariantCulture)).Append(']');
        if (options.ShowCategory || options.ShowEventId)
            label.Append(": ");
        label.Append(logged.Message);
        if (options.ShowProperties && PairsOf(logged.Properties) is { Length: > 0 } pairs)
            label.Append(" {").Append(pairs).Append('}');
        return label.ToString();
    }

    /// <summary>One event, with its message formatted.</summary>
    private readonly record struct LogEvent(
        LogLevel Level, EventId Id, string Message, IReadOnlyList<Property>? Properties, Exception? Exception);
}
