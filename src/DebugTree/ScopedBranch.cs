using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Lifetime;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

/// <summary>A handle to a branch. Disposing it closes the branch. Every member is harmless on <c>default</c>.</summary>
[DebuggerDisplay("{DebuggerText,nq}")]
public readonly struct ScopedBranch : IDisposable, IEquatable<ScopedBranch>
{
    private readonly ScopeFrame? _frame;
    private readonly Role _role;
    private readonly int _throwCountAtOpen;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ScopedBranch(TreeBuilder? tree, ScopeFrame? frame, Role role)
    {
        Tree = tree;
        _frame = frame;
        _role = role;
        if (role == Role.Owner)
            _throwCountAtOpen = InFlightExceptions.ThrowCount;
    }

    /// <summary>What a handle has to do with the frame that it refers to.</summary>
    internal enum Role : byte
    {
        /// <summary>No branch was recorded. What is added goes to the one that would have enclosed it.</summary>
        NoOp,

        /// <summary>Refers to a branch that another handle closes.</summary>
        Borrower,

        /// <summary>Closes its branch when it is disposed.</summary>
        Owner,
    }

    /// <summary>The tree that the branch is in; null for <c>default</c>.</summary>
    public TreeBuilder? Tree { get; }

    /// <summary>The branch's depth: 1 for a top-level one, 0 for the top itself.</summary>
    public int Depth => _frame?.Depth ?? 0;

    internal Branch? Owned => _role == Role.Owner ? _frame as Branch : null;

    internal bool IsAtDepthLimit => Tree?.IsDepthLimit(Depth) == true;

    internal string DebuggerText => DebuggerViews.PathOf(_frame?.Target);

    internal SecretScope SecretScope => new(_frame);

    private long Id => _frame?.Target?.Id ?? 0;

    /// <summary>Whether two handles add to the same place.</summary>
    public static bool operator ==(ScopedBranch left, ScopedBranch right) => left.Equals(right);

    /// <summary>Whether two handles add to different places.</summary>
    public static bool operator !=(ScopedBranch left, ScopedBranch right) => !left.Equals(right);

    /// <summary>
    /// Closes the branch, and shows an exception that is leaving it. If the calling flow is at or beneath the branch,
    /// the flow moves out. Harmless twice.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (_role != Role.Owner)
            return;

        if (_throwCountAtOpen != InFlightExceptions.ThrowCount)
            Tree!.MarkIfLeftByException(_frame!, _throwCountAtOpen);
        Tree!.Close(_frame!);
    }

    /// <summary>Closes the branch before its <c>using</c> ends. The same as <see cref="Dispose"/>.</summary>
    public void Release() => Dispose();

    /// <summary>Adds a leaf to this very branch, from any flow.</summary>
    /// <param name="label">The leaf's text.</param>
    public void AddLeaf(string? label) => AddLeaf(label, default);

    /// <inheritdoc cref="AddLeaf(string)"/>
    public void AddLeaf([InterpolatedStringHandlerArgument("")] ref LabelHandler label)
    {
        if (!label.Buffer.IsBorrowed)
        {
            if (IsAtDepthLimit)
                AddLeaf(null);
            return;
        }

        Tree?.Leaf(_frame, label.Buffer.Text);
        label.Buffer.Return();
    }

    /// <summary>Adds a leaf with details to this very branch, from any flow.</summary>
    /// <param name="label">The leaf's text.</param>
    /// <param name="details">What else to record.</param>
    public void AddLeaf(string? label, in NodeDetails details) => Tree?.Leaf(_frame, label.AsSpan(), details);

    /// <inheritdoc cref="AddLeaf(string, in NodeDetails)"/>
    public void AddLeaf([InterpolatedStringHandlerArgument("")] ref LabelHandler label, in NodeDetails details)
    {
        if (label.TakeText() is { } text)
            AddLeaf(text, details);
    }

    /// <summary>Adds a branch to this very branch, from any flow, and makes it current until it closes.</summary>
    /// <param name="label">The branch's text; by default, the calling member's name.</param>
    public ScopedBranch AddBranch([CallerMemberName] string? label = null) =>
        AddBranch(TreeBuilder.MemberLabel(label), default);

    /// <inheritdoc cref="AddBranch(string)"/>
    public ScopedBranch AddBranch([InterpolatedStringHandlerArgument("")] ref LabelHandler label)
    {
        if (Tree is null || !label.Buffer.IsBorrowed)
            return IsAtDepthLimit ? AddBranch(null, default) : new ScopedBranch(Tree, _frame, Role.NoOp);

        var branch = Tree.Open(Tree.FrameUnder(_frame), label.Buffer.Text);
        label.Buffer.Return();
        return branch;
    }

    /// <summary>Adds a branch with details to this very branch, from any flow, and steps in.</summary>
    /// <param name="label">The branch's text.</param>
    /// <param name="details">What else to record.</param>
    /// <param name="options">The kind of branch.</param>
    public ScopedBranch AddBranch(string? label, in NodeDetails details, BranchOptions options = BranchOptions.None)
    {
        if (Tree is not { IsEnabled: true })
            return new ScopedBranch(Tree, _frame, Role.NoOp);
        return Tree.Open(_frame, label, details, options);
    }

    /// <inheritdoc cref="AddBranch(string, in NodeDetails, BranchOptions)"/>
    public ScopedBranch AddBranch(
        [InterpolatedStringHandlerArgument("")] ref LabelHandler label,
        in NodeDetails details,
        BranchOptions options = BranchOptions.None) =>
        label.TakeText() is { } text ? AddBranch(text, details, options) : new ScopedBranch(Tree, _frame, Role.NoOp);

    /// <summary>Makes this branch current in the calling flow, until the result is disposed.</summary>
    public IDisposable Resume() => Tree?.Position.Resume(_frame?.Target) ?? DisposeAction.None;

    /// <summary>Shows a result beside the label, as in <c>fib 5 = 5</c>.</summary>
    /// <param name="value">The result.</param>
    /// <returns><paramref name="value"/>.</returns>
    public T Return<T>(T value)
    {
        if (RecordedBranch() is { } branch)
            Tree!.SetResult(branch, value);
        return value;
    }

    /// <summary>Changes the branch's label. What was already written stays as it was.</summary>
    /// <param name="label">The new text.</param>
    /// <param name="properties">Structured values in place of those that it has; null keeps them.</param>
    public void Relabel(string? label, IReadOnlyList<KeyValuePair<string, object?>>? properties = null)
    {
        if (RecordedBranch() is { } branch)
            Tree!.Relabel(branch, label, NodeData.From(new NodeDetails { Properties = properties }, SecretScope));
    }

    /// <inheritdoc cref="Relabel(string, IReadOnlyList{KeyValuePair{string, object}})"/>
    public void Relabel(
        [InterpolatedStringHandlerArgument("")] ref LabelHandler label,
        IReadOnlyList<KeyValuePair<string, object?>>? properties = null)
    {
        if (label.TakeText() is { } text)
            Relabel(text, properties);
    }

    /// <summary>Marks the branch as failed, and shows the exception under it.</summary>
    /// <param name="exception">Why it failed.</param>
    public void Fail(Exception exception)
    {
        if (RecordedBranch() is { } branch)
            Tree!.Fail(branch, exception, ExceptionTexts.Of(exception, branch));
    }

    /// <summary>Marks the branch as failed, where no exception says why.</summary>
    public void Fail()
    {
        if (RecordedBranch() is { } branch)
            Tree!.Fail(branch, exception: null, text: null);
    }

    /// <summary>
    /// Removes the branch with all beneath it, and ignores what is added there later. A branch that holds a failure or
    /// an exception, or that is already written in part, stays. The branch must still be disposed.
    /// </summary>
    public void Discard()
    {
        if (RecordedBranch() is { } branch)
            Tree!.Discard(branch);
    }

    /// <summary>Whether another handle adds to the same place.</summary>
    /// <param name="other">The other handle.</param>
    public bool Equals(ScopedBranch other) => Tree == other.Tree && Id == other.Id;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ScopedBranch other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => (Tree, Id).GetHashCode();

    /// <summary>Closes the branch without marking a passing exception, for a caller that set the outcome.</summary>
    internal void CloseAsIs()
    {
        if (_role == Role.Owner)
            Tree!.Close(_frame!);
    }

    /// <summary>Closes the branch that shows an activity, with the activity's final tags, events and status.</summary>
    internal void Finish(Activity activity)
    {
        if (_role == Role.Owner)
            Tree!.Finish((Branch)_frame!, activity);
    }

    /// <summary>Restores the frame that was current when this handle was made.</summary>
    internal void MoveFlowHere() => Tree?.Position.Frame = _frame;

    /// <summary>The branch that gets a result or a failure; null if there is none or the tree is disabled.</summary>
    internal Branch? RecordedBranch()
    {
        if (_role == Role.NoOp || !Tree!.IsEnabled)
            return null;

        return _role == Role.Owner ? _frame as Branch : _frame?.Target;
    }
}
