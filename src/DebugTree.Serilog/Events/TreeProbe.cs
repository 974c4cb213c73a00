using System.Diagnostics.CodeAnalysis;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Finds the tree that a logger's sink was given. A logger does not reveal its sinks, but it does run its
/// destructuring policies on request, and that logs nothing.
/// </summary>
internal sealed class TreeProbe(TreeBuilder tree) : IDestructuringPolicy
{
    private static readonly object Question = new();

    public static LoggerConfiguration Answer(LoggerConfiguration configuration, TreeBuilder? tree) =>
        tree is null ? configuration : configuration.Destructure.With(new TreeProbe(tree));

    public static TreeBuilder Ask(ILogger? logger) =>
        logger is not null && logger.BindProperty(nameof(Question), Question, destructureObjects: true, out var answer)
        && answer.Value is ScalarValue { Value: TreeBuilder given }
            ? given
            : Tree.Current;

    public bool TryDestructure(object value, ILogEventPropertyValueFactory propertyValueFactory, [NotNullWhen(true)] out LogEventPropertyValue? result)
    {
        result = value == Question ? new ScalarValue(tree) : null;
        return result is not null;
    }
}
