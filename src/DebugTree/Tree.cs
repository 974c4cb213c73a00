using System.Collections.Concurrent;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

/// <summary>The short way to record: every member acts on <see cref="Current"/>.</summary>
public static class Tree
{
    // Lazy, since a tree that lost the race to be added would still be watched for a crash.
    private static readonly ConcurrentDictionary<string, Lazy<TreeBuilder>> NamedTrees = new(StringComparer.Ordinal);
    private static readonly AsyncLocal<UseScope?> Used = new();

    // Most programs never call Use or set Fallback, and so never pay for reading the AsyncLocal.
    private static bool _everUsed;

    /// <summary>
    /// The process-wide tree. A crash prints what it holds to standard error. <c>DEBUGTREE=off</c> in the environment
    /// starts it disabled.
    /// </summary>
    public static TreeBuilder Default { get; } = ProcessTrees.Create(name: null);

    /// <summary>
    /// The tree that <see cref="Use"/> chose for this async flow; otherwise <see cref="Default"/>, unless
    /// <see cref="Fallback"/> gives another.
    /// </summary>
    public static TreeBuilder Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _everUsed ? CurrentInFlow() : Default;
    }

    /// <summary>
    /// For adapters that cannot call <see cref="Use"/> in time: gives the tree of a flow that has chosen none, or null
    /// for <see cref="Default"/>. It is called for every node, and must not log. A process has one.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Advanced)]
    public static Func<TreeBuilder?>? Fallback
    {
        get;
        set
        {
            field = value;
            _everUsed = true;
        }
    }

    /// <inheritdoc cref="TreeBuilder.IsEnabled"/>
    public static bool IsEnabled
    {
        get => Current.IsEnabled;
        set => Current.IsEnabled = value;
    }

    /// <inheritdoc cref="TreeBuilder.Depth"/>
    public static int Depth => Current.Depth;

    /// <inheritdoc cref="TreeBuilder.Format"/>
    public static TreeFormat Format => Current.Format;

    /// <summary>The process-wide tree of this name, created at first use like <see cref="Default"/>.</summary>
    /// <param name="name">Its name, which is case-sensitive.</param>
    public static TreeBuilder Named(string name) =>
        NamedTrees.GetOrAdd(Require.NotNull(name), static name => new(() => ProcessTrees.Create(name))).Value;

    /// <summary>Makes a tree current for this async flow, until the result is disposed.</summary>
    /// <param name="builder">The tree.</param>
    public static IDisposable Use(TreeBuilder builder)
    {
        _everUsed = true;
        var scope = new UseScope(Require.NotNull(builder), Used.Value);
        Used.Value = scope;
        return scope;
    }

    /// <inheritdoc cref="TreeBuilder.AddBranch(string)"/>
    public static ScopedBranch Branch([CallerMemberName] string? label = null) => Current.AddBranch(label);

    /// <inheritdoc cref="TreeBuilder.AddBranch(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScopedBranch Branch(ref LabelHandler label) => label.Owner?.AddBranch(ref label) ?? default;

    /// <inheritdoc cref="TreeBuilder.AddLeaf(string)"/>
    public static void Leaf(string? label) => Current.AddLeaf(label);

    /// <inheritdoc cref="TreeBuilder.AddLeaf(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Leaf(ref LabelHandler label) => label.Owner?.AddLeaf(ref label);

    /// <summary>Adds a leaf that shows an expression and its value, as in <c>n * 2 = 8</c>.</summary>
    /// <param name="value">The value to show.</param>
    /// <param name="expression">Its source text, which the compiler supplies.</param>
    /// <returns><paramref name="value"/>.</returns>
    public static T Value<T>(T value, [CallerArgumentExpression(nameof(value))] string? expression = null)
    {
        if (Current is { IsEnabled: true } tree)
            tree.AddLeaf(expression + " = " + ValueText.OfWatched(value));
        return value;
    }

    /// <summary>Shows some sources' activities as timed branches, each in its flow's current tree.</summary>
    /// <param name="sourceNames">Source names, such as <c>System.Net.Http</c>. One may end in <c>*</c>.</param>
    /// <returns>The listener. Disposing it stops showing them.</returns>
    public static IDisposable ShowActivities(params string[] sourceNames) =>
        TreeBuilder.ShowActivities(static () => Current, sourceNames);

    /// <inheritdoc cref="TreeBuilder.PeekString"/>
    public static string PeekString() => Current.PeekString();

    /// <inheritdoc cref="TreeBuilder.PeekPrint"/>
    public static void PeekPrint() => Current.PeekPrint();

    /// <inheritdoc cref="TreeBuilder.PeekTo"/>
    public static void PeekTo(TextWriter writer) => Current.PeekTo(writer);

    /// <inheritdoc cref="TreeBuilder.FlushString"/>
    public static string FlushString() => Current.FlushString();

    /// <inheritdoc cref="TreeBuilder.FlushPrint"/>
    public static void FlushPrint() => Current.FlushPrint();

    /// <inheritdoc cref="TreeBuilder.FlushTo"/>
    public static void FlushTo(TextWriter writer) => Current.FlushTo(writer);

    /// <inheritdoc cref="TreeBuilder.Clear"/>
    public static void Clear() => Current.Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TreeBuilder CurrentInFlow() => Used.Value?.Builder ?? InvokeFallback() ?? Default;

    private static TreeBuilder? InvokeFallback()
    {
        try
        {
            return FallbackInvoker.Invoke(Fallback);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
            return null;
        }
    }

    /// <summary>One call of <see cref="Use"/>, and the one that it replaced in its flow.</summary>
    private sealed class UseScope(TreeBuilder builder, UseScope? outer) : IDisposable
    {
        public TreeBuilder Builder => builder;

        private UseScope? Outer => outer;

        public void Dispose()
        {
            for (var scope = Used.Value; scope is not null; scope = scope.Outer)
            {
                if (scope == this)
                    Used.Value = outer;
            }
        }
    }
}
