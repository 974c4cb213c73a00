using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>One event or span of somebody's log, with whatever it says about where it belongs.</summary>
/// <param name="node">What to show for it.</param>
public sealed class LogEntry(TreeNode node)
{
    /// <summary>What to show for it.</summary>
    public TreeNode Node => node;

    /// <summary>Whether it is a span, under which the events and spans that name it are put.</summary>
    public bool IsSpan { get; init; }

    /// <summary>The trace, which makes one tree.</summary>
    public string? TraceId { get; init; }

    /// <summary>The span that it is, or is in.</summary>
    public string? SpanId { get; init; }

    /// <summary>That span's parent.</summary>
    public string? ParentSpanId { get; init; }

    /// <summary>The request that it is in, which makes one tree where there is no trace.</summary>
    public string? RequestId { get; init; }

    /// <summary>That request's path.</summary>
    public string? RequestPath { get; init; }

    /// <summary>Whether it says that its request has finished.</summary>
    public bool EndsRequest { get; init; }

    /// <summary>The labels of the scopes that it is in, outermost first.</summary>
    public IReadOnlyList<string>? Scopes { get; init; }

    /// <summary>All empty for an entry that a user made.</summary>
    internal EntryFacts Facts { get; init; }

    /// <summary>Its <see cref="RequestId"/>, unless grouping has found a better one, or a <see cref="Bracket"/>.</summary>
    internal object? Request
    {
        get
        {
            var isUnproven = field is Bracket { State: not Bracket.States.Finished };
            return field is null || isUnproven ? RequestId : field;
        }
        set;
    }
}
