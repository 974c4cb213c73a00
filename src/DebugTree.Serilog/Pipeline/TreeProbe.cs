using System.Diagnostics.CodeAnalysis;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Finds the tree that a logger's sink was given. Where <see cref="SinkSearch"/> cannot see the sink, the logger still
/// runs its destructuring policies on request, and that logs nothing.
/// </summary>
internal sealed class TreeProbe(TreeBuilder? tree) : IDestructuringPolicy
{
    private static readonly object Marker = new();

    private TreeBuilder? Tree => tree;

    /// <summary>Null if the sink was given none, or if the logger has no sink of ours.</summary>
    public static TreeBuilder? TreeOf(ILogger? logger) =>
        logger is not null && SinkSearch.Behind(logger) is { } sink ? sink.GivenTree : Find(logger)?.Tree;

    /// <summary>Whether the logger's own configuration has our sink or our enricher.</summary>
    public static bool IsIn(ILogger logger) => Find(logger) is not null;

    public bool TryDestructure(
        object value,
        ILogEventPropertyValueFactory propertyValueFactory,
        [NotNullWhen(true)] out LogEventPropertyValue? result)
    {
        result = value == Marker ? new ScalarValue(this) : null;
        return result is not null;
    }

    private static TreeProbe? Find(ILogger? logger) =>
        logger is not null && logger.BindProperty(nameof(Marker), Marker, destructureObjects: true, out var bound)
            ? (bound.Value as ScalarValue)?.Value as TreeProbe
            : null;
}
