using System.Runtime.CompilerServices;
using DebugTree.Model;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

// The branches of a logging library's own scopes. See LogContextHook.
public sealed partial class TreeBuilder
{
    /// <summary>The frame at which the calling flow adds a node: its own, or that of its innermost log scope.</summary>
    internal ScopeFrame? CurrentFrame
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => LogContextHook.FindBranch is null ? Position.Frame : FrameInLogContext();
    }

    /// <summary>False on a stream's thread and under the tree's lock, where nothing is recorded.</summary>
    internal bool AcceptsCaller => !_recorder.IgnoresCaller && !Store.IsLockedByCaller;

    internal bool HasLiveStream => _recorder.Observer is { HasLiveStream: true };

    /// <summary>Makes a branch that is hidden while empty. It is never timed, since its begin was not seen.</summary>
    internal Branch OpenInferred(Branch? parent, string label, in NodeDetails details)
    {
        label = TextMasking.Mask(label, new SecretScope(parent));
        var data = NodeData.From(details, new SecretScope(parent)) ?? new NodeData();
        if (parent is null)
            data = WithTraceId(data);

        var branch = new Branch(parent) { Data = WithTimestamp(data, timed: false) };
        FollowedSecrets.AttachTo(branch);
        _recorder.Hide(branch, Truncated(label.AsSpan()));
        return branch;
    }

    internal void RelabelInferred(Branch branch, string label, in NodeDetails details)
    {
        var secrets = new SecretScope(branch);
        Relabel(branch, TextMasking.Mask(label, secrets), NodeData.From(details, secrets));
    }

    /// <summary>Closes a branch without moving any flow.</summary>
    internal void CloseInferred(Branch branch) => _recorder.Close(branch);

    internal void ReopenInferred(Branch branch) => _recorder.Reopen(branch);

    internal void SetLineSharing(Branch inferred, LineSharing sharing)
    {
        SharedLines.AreInUse = true;
        _recorder.SetLineSharing(inferred, sharing);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal ScopeFrame? FrameInLogContext()
    {
        var at = Position.Frame;
        var scope = IsEnabled ? LogContextHook.FindBranch?.Invoke(this, at) : null;
        return scope is null ? at : new RedirectFrame(at, scope, RedirectKind.ExplicitParent);
    }
}
