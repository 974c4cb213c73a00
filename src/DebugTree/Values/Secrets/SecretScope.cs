using DebugTree.Recording;

namespace DebugTree.Values;

/// <summary>
/// Where a value is about to be recorded, which decides the secrets that are followed into it. The default is the
/// calling flow's branch of <see cref="Tree.Current"/>. It is looked up only once some secret is followed.
/// </summary>
internal readonly struct SecretScope
{
    private static readonly object Top = new();

    private readonly object? _place;

    /// <summary>The calling flow's branch of a tree.</summary>
    public SecretScope(TreeBuilder? tree) => _place = tree;

    /// <summary>The branch that a frame adds to; null is the top.</summary>
    public SecretScope(ScopeFrame? frame) => _place = frame ?? Top;

    public Branch? Branch => _place switch
    {
        null => BranchIn(Tree.Current),
        TreeBuilder tree => BranchIn(tree),
        ScopeFrame frame => frame.Target,
        _ => null,
    };

    private static Branch? BranchIn(TreeBuilder tree) =>
        tree.Position.Frame is { } frame ? frame.Target : LogContextHook.LastBranch?.Invoke();
}
