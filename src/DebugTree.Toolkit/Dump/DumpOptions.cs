using System.Reflection;

namespace DebugTree;

/// <summary>How an object is dumped. What a limit hides is shown as <c>...</c>.</summary>
public sealed class DumpOptions
{
    /// <summary>Whether each node has its value's type as meta text.</summary>
    public bool ShowTypes { get; set; }

    /// <summary>Whether fields that are not public are shown too.</summary>
    public bool ShowPrivateFields { get; set; }

    /// <summary>
    /// Whether the queries and iterators inside the value are run, as one that is the value itself is. A reader, a
    /// queue's consumer and a database query never are.
    /// </summary>
    public bool EnumerateSequences { get; set; }

    /// <summary>The most levels; 8 by default.</summary>
    public int MaxDepth { get; set => field = Require.InRange(value, 1); } = 8;

    /// <summary>The most items of one sequence; 100 by default.</summary>
    public int MaxItems { get; set => field = Require.InRange(value, 1); } = 100;

    /// <summary>The most characters of one value; 200 by default.</summary>
    public int MaxLength { get; set => field = Require.InRange(value, 1); } = 200;

    /// <summary>The most nodes in all; 10,000 by default.</summary>
    public int MaxNodes { get; set => field = Require.InRange(value, 1); } = 10_000;

    /// <summary>Gives the settings of a member that you cannot put an attribute on; null uses its own.</summary>
    public Func<MemberInfo, DumpAttribute?>? Settings { get; set; }

    /// <summary>Returns whether to leave a member out, given the member and its value.</summary>
    public Func<MemberInfo, object?, bool>? Skip { get; set; }

    /// <summary>Gives a value's text, which then stands for the whole value; null dumps it as usual.</summary>
    public Func<object, string?>? Formatter { get; set; }
}
