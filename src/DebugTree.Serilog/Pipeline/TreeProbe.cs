using System.Diagnostics.CodeAnalysis;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Finds the tree that a logger's sink was given. Where <see cref="SinkSearch"/> cannot see the sink, the logger still
/// runs its destructuring policies on request, and that logs nothing.
/// </summary>
internal sealed class TreeProbe(TreeBuilder tree) : IDestructuringPolicy
{
    private static readonly object Question = new();

    public static LoggerConfiguration Answer(LoggerConfiguration configuration, TreeBuilder? tree) =>
        tree is null ? configuration : configuration.Destructure.With(new TreeProbe(tree));

    /// <summary>Null if the sink was given none, or if the logger has no sink of ours.</summary>
    public static TreeBuilder? Ask(ILogger? logger)
    {
        if (logger is null)
            return null;
        if (SinkSearch.Behind(logger) is { } sink)
            return sink.GivenTree;

        logger.BindProperty(nameof(Question), Question, destructureObjects: true, out var answer);
        return (answer?.Value as ScalarValue)?.Value as TreeBuilder;
    }

    public bool TryDestructure(
        object value,
        ILogEventPropertyValueFactory propertyValueFactory,
        [NotNullWhen(true)] out LogEventPropertyValue? result)
    {
        result = value == Question ? new ScalarValue(tree) : null;
        return result is not null;
    }
}
