using System.Diagnostics;
using System.Globalization;
using System.Text;
using DebugTree.Recording;
using Microsoft.Extensions.Logging;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

internal sealed class TreeLogger(TreeLoggerProvider provider, string category) : ILogger
{
    private static readonly string[] LevelNames = ["[TRC] ", "[DBG] ", "[INF] ", "[WRN] ", "[ERR] ", "[CRT] "];

    private readonly bool _isFramework = ScopeBranches.IsFramework(category);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull
    {
        var options = provider.Options;
        return ScopeBranches.Open(options.Tree ?? Tree.Current, state, _isFramework, options.RecordTimings ? BranchOptions.Timed : BranchOptions.None);
    }

    public bool IsEnabled(LogLevel logLevel) => IsReal(logLevel) && (provider.Options.Tree ?? Tree.Current).IsEnabled;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var options = provider.Options;
        var tree = options.Tree ?? Tree.Current;
        if (!IsReal(logLevel) || !tree.IsEnabled)
            return;

        // What a provider throws reaches the caller, and state and formatter are users' code.
        Property[]? properties = null;
        string message;
        try
        {
            message = formatter(state, exception);
            properties = PropertiesOf(state);
        }
        catch (Exception error)
        {
            message = ValueText.Placeholder(error);
        }

        if (properties is [{ Key: LogValues.Listing }])
            return;

        DateTimeOffset? time = options.ShowTimestamps ? tree.TimeProvider.GetLocalNow() : null;
        var label = options is { ShowCategory: false, ShowEventId: false, ShowTimestamps: false, ShowProperties: false }
            ? LevelNames[(int)logLevel] + message
            : FullLabel(options, time, logLevel, eventId, message, properties);
        tree.AddLeaf(label, new NodeDetails { Level = (TreeLevel)logLevel, Properties = properties, Exception = exception, Timestamp = time, TraceId = TraceOfRoot(tree) });
    }

    private static bool IsReal(LogLevel level) => level is >= LogLevel.Trace and <= LogLevel.Critical;

    private static string? TraceOfRoot(TreeBuilder tree) =>
        Activity.Current is { IdFormat: ActivityIdFormat.W3C } activity && tree.Depth == 0 ? activity.TraceId.ToHexString() : null;

    private static Property[]? PropertiesOf<TState>(TState state)
    {
        if (state is not IReadOnlyList<Property> list)
            return state is IEnumerable<Property> others ? PropertiesOf(others.ToList()) : null;

        // The template comes last in every state that the framework makes.
        var count = list.Count;
        if (count > 0 && list[count - 1].Key == LogValues.Template)
            count--;
        if (count == 0)
            return null;

        var copy = new Property[count];
        for (var i = 0; i < count; i++)
            copy[i] = list[i];
        return copy;
    }

    private string FullLabel(DebugTreeLoggerOptions options, DateTimeOffset? time, LogLevel level, EventId eventId, string message, Property[]? properties)
    {
        var label = new StringBuilder(time?.ToString("HH:mm:ss.fff ", CultureInfo.InvariantCulture)).Append(LevelNames[(int)level]);
        if (options.ShowCategory)
            label.Append(category);
        if (options.ShowEventId)
            label.Append('[').Append(eventId.Id.ToString(CultureInfo.InvariantCulture)).Append(']');
        if (options.ShowCategory || options.ShowEventId)
            label.Append(": ");
        label.Append(message);
        if (options.ShowProperties && properties is not null)
            label.Append(" {").Append(LogValues.Pairs(properties)).Append('}');
        return label.ToString();
    }
}
