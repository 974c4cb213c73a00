using System.Collections;
using System.Runtime.CompilerServices;
using DebugTree.Toolkit;
using DebugTree.Values;

namespace DebugTree;

// Objects and data, and the way back into a recorded tree.
public static partial class Trees
{
    /// <summary>
    /// Makes a tree of any object's public members. A getter that throws shows a placeholder, no task is waited for,
    /// no sequence inside the object is run, and members that are named like secrets are masked.
    /// </summary>
    /// <param name="value">The object.</param>
    /// <param name="options">What to show, and the limits.</param>
    public static TreeNode FromObject(object? value, DumpOptions? options = null) => new Dumper(options ?? new DumpOptions()).Dump(value, null);

    /// <summary>Adds <see cref="FromObject"/> to the current branch of <see cref="Tree.Current"/>. It never throws, and does nothing while disabled.</summary>
    /// <param name="value">The object.</param>
    /// <param name="options">What to show, and the limits.</param>
    /// <param name="name">Its name; by default, its source text.</param>
    /// <returns><paramref name="value"/>.</returns>
    public static T Dump<T>(T value, DumpOptions? options = null, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        try
        {
            if (Tree.IsEnabled)
                Tree.Current.AddNode(new Dumper(options ?? new DumpOptions()).Dump(value, name));
        }
        catch (Exception error)
        {
            Tree.Leaf($"{name}: {ValueText.Placeholder(error)}");
        }

        return value;
    }

    /// <summary>Records a finished tree's text and results in the calling flow's branch.</summary>
    /// <param name="tree">Where to record.</param>
    /// <param name="node">What to record.</param>
    public static void AddNode(this TreeBuilder tree, TreeNode node)
    {
        var open = new Stack<ScopedBranch>([Require.NotNull(tree).CurrentBranch]);
        foreach (var path in node.Walk())
        {
            while (open.Count > path.Depth + 1)
                open.Pop().Dispose();

            var each = path.Node;
            var (label, details) = (NodeText.Heading(each), new NodeDetails { Level = each.Level, Properties = each.Properties, Marks = each.Marks });
            if (each.Children.Count == 0)
                open.Peek().AddLeaf(label, details);
            else
                open.Push(open.Peek().AddBranch(label, details, BranchOptions.StayOutside));
        }

        while (open.Count > 1)
            open.Pop().Dispose();
    }

    /// <summary>
    /// Makes trees from nested dictionaries and lists. An entry is <c>key: value</c>, or its key with children. A list's
    /// plain items are leaves, and its dictionaries and lists are numbered, except a dictionary that only names a container.
    /// </summary>
    /// <param name="data">A dictionary or a list.</param>
    public static IReadOnlyList<TreeNode> FromData(IEnumerable data)
    {
        static bool IsContainer(object? value) => value is IEnumerable and not string;

        static Entry Name(object? key, object? value, int index) =>
            key is not null ? new(ValueText.Of(key), value)
            : value is IDictionary { Count: 1 } map && Keyed(map).Single() is var only && IsContainer(only.Value) ? new(ValueText.Of(only.Key), only.Value)
            : new(IsContainer(value) ? $"[{ValueText.Of(index)}]" : null, value);

        return From(
            new Entry(null, Require.NotNull(data)),
            static entry => IsContainer(entry.Value) && entry.Value is not ICollection { Count: 0 } ? entry.Key
                : (entry.Key is null ? null : entry.Key + ": ") + (entry.Value is IDictionary ? "{}" : entry.Value is "" ? "\"\"" : ValueText.Of(entry.Value)),
            static entry => IsContainer(entry.Value) ? Keyed((IEnumerable)entry.Value!).Select(static (item, index) => Name(item.Key, item.Value, index)) : null,
            comparer: EqualityComparer<Entry>.Default).Children;
    }

    private static IEnumerable<(object? Key, object? Value)> Keyed(IEnumerable data) =>
        data.Cast<object?>().Select(static item => Items.AsPair(item) is { } pair ? (pair.Key ?? "null", pair.Value) : (null, item));

    /// <summary>Equal when they hold the same container, which is what makes a cycle.</summary>
    private sealed record Entry(string? Key, object? Value)
    {
        public bool Equals(Entry? other) => other is not null && ReferenceEquals(Value, other.Value);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Value!);
    }
}
