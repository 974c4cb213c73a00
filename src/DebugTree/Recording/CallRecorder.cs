using System.Runtime.CompilerServices;
using DebugTree.Recording;

namespace DebugTree;

/// <summary>For DebugTree.Tracing: records the calls of one method.</summary>
/// <param name="source">Where the method is, if that is known.</param>
internal sealed class CallRecorder(SourceLocation? source)
{
    public const string Canceled = "(canceled)";

    private const int RecentCount = 16;

    private readonly OptionalFields _method = new() { Source = source, IsCall = true };

    // Calls with the same lines share their fields.
    private OptionalFields?[]? _recent;

    /// <summary>Sets a call's result to a text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetResult(in ScopedBranch call, ReadOnlySpan<char> text)
    {
        if (call.RecordedBranch() is { } branch)
            call.Tree!.SetResultText(branch, text);
    }

    /// <summary>Shows that an exception leaves a call. It is a failure if no traced caller is open.</summary>
    public static void SetThrown(in ScopedBranch call, Exception exception)
    {
        if (call.RecordedBranch() is { } branch)
            call.Tree!.NoteThrow(branch, exception);
    }

    public static void SetCanceled(in ScopedBranch call) => SetResult(call, Canceled.AsSpan());

    /// <summary>Moves the calling flow out of a call that goes on until its task ends.</summary>
    public static void StepOut(in ScopedBranch call)
    {
        if (call.Owned is { } branch)
            call.Tree!.Position.StepOut(branch);
    }

    /// <summary>Closes such a call, and moves no flow.</summary>
    public static void CloseFromOutside(in ScopedBranch call)
    {
        if (call.Owned is { } branch)
            call.Tree!.CloseInferred(branch);
    }

    /// <summary>Closes a call. Unlike Dispose, it leaves open the branches that the call left open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Close(in ScopedBranch call)
    {
        if (call.Owned is { } branch)
            call.Tree!.CloseCall(branch);
    }

    /// <summary>Opens a call in the calling flow's frame, and steps in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScopedBranch Open(TreeBuilder tree, ScopeFrame? frame, ReadOnlySpan<char> label, int callerLine) =>
        tree.OpenCall(frame, label, callerLine == 0 ? _method : FieldsWith(callerLine, returnLine: 0));

    public void SetReturnLine(in ScopedBranch call, int line)
    {
        if (call.RecordedBranch() is { Fields: { } fields } branch)
            call.Tree!.SetReturnLine(branch, FieldsWith(fields.CallerLine, line));
    }

    private OptionalFields FieldsWith(int callerLine, int returnLine)
    {
        _recent ??= new OptionalFields?[RecentCount];
        ref var slot = ref _recent[(uint)(callerLine + (5 * returnLine)) % RecentCount];
        var fields = slot;
        if (fields is null || fields.CallerLine != callerLine || fields.ReturnLine != returnLine)
            slot = fields = _method with { CallerLine = callerLine, ReturnLine = returnLine };
        return fields;
    }
}
