using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Recording;

namespace DebugTree;

/// <summary>
/// Records a tree. All tasks and threads write to the one tree, and each has its own current branch, which starts as
/// the branch in which it was started.
/// </summary>
[DebuggerDisplay("{DebuggerText,nq}")]
public sealed partial class TreeBuilder
{
    private readonly Recorder _recorder;
    private volatile bool _isEnabled = true;

    /// <summary>Makes an empty, enabled tree.</summary>
    public TreeBuilder()
    {
        _recorder = new Recorder(Store);
        Position = new FlowPosition(_recorder);
    }

    /// <summary>While false, nothing is recorded and no interpolated value is evaluated.</summary>
    public bool IsEnabled
    {
        get => _isEnabled;
        set => _isEnabled = value;
    }

    /// <summary>How many branches the calling flow is inside.</summary>
    public int Depth => Position.Frame?.Depth ?? 0;

    /// <summary>
    /// A handle to the calling flow's branch, or to the top, through which any flow can add there later.
    /// Disposing it does nothing.
    /// </summary>
    public ScopedBranch CurrentBranch => new(this, Position.Frame, ScopedBranch.Role.Borrower);

    /// <summary>Whether branches opened from now on record their duration.</summary>
    public bool RecordTimings { get; set; }

    /// <summary>The most nodes to hold. Past it, finished trees are dropped first, and then deep nodes.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public int MaxNodes
    {
        get => Store.Limits.MaxNodes;
        set => Store.SetMaxNodes(Require.InRange(value, 1));
    }

    /// <summary>The clock for timings and for <see cref="StreamOptions.MaxWait"/>. Set it before recording.</summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public TimeProvider TimeProvider
    {
        get => Store.Clock.Given;
        set => Store.Clock = new Clock(Require.NotNull(value));
    }

    internal TreeStore Store { get; } = new();

    internal FlowPosition Position { get; }

    /// <summary>Adds a node to the calling flow's branch, and enters it until the result is disposed.</summary>
    /// <param name="label">The branch's text; by default, the calling member's name.</param>
    public ScopedBranch AddBranch([CallerMemberName] string? label = null) =>
        IsEnabled ? Open(CurrentFrame, MemberLabel(label).AsSpan()) : NoOpBranch();

    /// <inheritdoc cref="AddBranch(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScopedBranch AddBranch([InterpolatedStringHandlerArgument("")] ref LabelHandler label)
    {
        if (!label.Buffer.IsBorrowed)
            return OpenUnlabeled();

        var branch = Open(CurrentFrame, label.Buffer.Text);
        label.Buffer.Return();
        return branch;
    }

    /// <summary>Adds a node with details to the calling flow's branch, and enters it.</summary>
    /// <param name="label">The branch's text.</param>
    /// <param name="details">What else to record.</param>
    /// <param name="options">The kind of branch.</param>
    public ScopedBranch AddBranch(string? label, in NodeDetails details, BranchOptions options = BranchOptions.None) =>
        IsEnabled ? Open(CurrentFrame, label, details, options) : NoOpBranch();

    /// <inheritdoc cref="AddBranch(string, in NodeDetails, BranchOptions)"/>
    public ScopedBranch AddBranch(
        [InterpolatedStringHandlerArgument("")] ref LabelHandler label,
        in NodeDetails details,
        BranchOptions options = BranchOptions.None) =>
        label.TakeText() is { } text ? AddBranch(text, details, options) : NoOpBranch();

    /// <summary>Adds a node to the calling flow's branch.</summary>
    /// <param name="label">The leaf's text.</param>
    public void AddLeaf(string? label)
    {
        if (IsEnabled)
            Leaf(CurrentFrame, label.AsSpan());
    }

    /// <inheritdoc cref="AddLeaf(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLeaf([InterpolatedStringHandlerArgument("")] ref LabelHandler label)
    {
        if (!label.Buffer.IsBorrowed)
        {
            AddUnlabeledLeaf();
            return;
        }

        Leaf(CurrentFrame, label.Buffer.Text);
        label.Buffer.Return();
    }

    /// <summary>Adds a node with details to the calling flow's branch.</summary>
    /// <param name="label">The leaf's text.</param>
    /// <param name="details">What else to record.</param>
    public void AddLeaf(string? label, in NodeDetails details) => Leaf(CurrentFrame, label.AsSpan(), details);

    /// <inheritdoc cref="AddLeaf(string, in NodeDetails)"/>
    public void AddLeaf([InterpolatedStringHandlerArgument("")] ref LabelHandler label, in NodeDetails details)
    {
        if (!label.Buffer.IsBorrowed)
        {
            if (IsAtDepthLimit)
                Leaf(CurrentFrame, default, details);
            return;
        }

        Leaf(CurrentFrame, label.Buffer.Text, details);
        label.Buffer.Return();
    }

    /// <summary>
    /// Steps into the current branch's last child, whichever flow added it, or into a new empty node if it has none,
    /// until the result is disposed. Concurrent code should use <see cref="AddBranch(string)"/>.
    /// </summary>
    public ScopedBranch EnterScoped()
    {
        var at = CurrentFrame;
        if (!IsEnabled)
        {
            var nowhere = new RedirectFrame(at, at?.Target, RedirectKind.DisabledEnter);
            Position.Frame = nowhere;
            return new ScopedBranch(this, nowhere, ScopedBranch.Role.Owner);
        }

        try
        {
            var branch = new Branch(at);
            var now = WithTimestamp(null, RecordTimings)?.Timing ?? default;
            if (_recorder.TryEnterLastChild(branch, now))
                return StepInto(branch);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }

        return Open(at, default);
    }

    /// <summary>Steps in as <see cref="EnterScoped"/> does, until <see cref="Exit"/>.</summary>
    public void Enter() => EnterScoped();

    /// <summary>Steps out of the calling flow's branch.</summary>
    /// <returns>False if the flow was at the top.</returns>
    public bool Exit()
    {
        try
        {
            return Position.Exit();
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
            return true;
        }
    }

    /// <summary>
    /// Puts the calling flow at the top until the result is disposed. Timers and background work started meanwhile
    /// do not belong to the branch that started them.
    /// </summary>
    public IDisposable Detach()
    {
        // Reading the frame places open log scopes now. Later they would seem to have begun in the detached work.
        _ = CurrentFrame;
        return Position.Detach();
    }
}
