using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DebugTree.Tracing;

/// <summary>
/// For rewritten code: one call, from its arguments to its end. A value that is shown goes to the next argument until
/// the call is entered or kept, and afterwards to its result. Nothing here throws.
/// Only the check for a disabled tree is inlined, since the rest would enlarge each traced method's stack frame.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public partial class TracedCall
{
    private readonly TracedMethod _method;
    private ScopedBranch _branch;

    // Only while the label is written, which happens on one thread.
    private CallText? _text;
    private Rarities? _rare;

    private protected TracedCall(TracedCall kept)
    {
        _method = kept._method;
        _rare = new Rarities { Label = kept._rare!.Label };
        _hasSecretKey = kept._hasSecretKey;
        _slot = Slot.Result;
    }

    private TracedCall(TracedMethod method, CallText text)
    {
        _method = method;
        _text = text;
    }

    private protected ScopedBranch Branch => _branch;

    private Rarities Rare => _rare ??= new Rarities();

    /// <summary>Starts a call's label.</summary>
    /// <param name="method">The method's own static field.</param>
    /// <param name="name">What the label calls the method.</param>
    /// <param name="signature">The result, then the shown parameters' names, between commas.</param>
    /// <param name="file">The method's file, if there are symbols.</param>
    /// <param name="line">Its first line.</param>
    /// <returns>Null while the tree is disabled.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TracedCall? Begin(ref TracedMethod? method, string name, string signature, string? file, int line) =>
        Tree.Current.IsEnabled ? BeginLabel(ref method, name, signature, file, line) : null;

    /// <summary>From a filter: notes the exception that is on its way out, unless a later one replaces it.</summary>
    /// <param name="exception">What was thrown.</param>
    /// <param name="call">The call, if it is recorded.</param>
    public static void See(object exception, TracedCall? call) => call?.Rare.Thrown = exception as Exception;

    /// <summary>From a fault handler: ends the call with the exception that was seen last.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    /// <param name="mayCancel">Whether the method's task turns a cancellation into its status.</param>
    public static void Unwind(TracedCall? call, bool mayCancel) => Throw(call?._rare?.Thrown, call, mayCancel);

    /// <summary>Ends the call with an exception.</summary>
    /// <param name="exception">What was thrown.</param>
    /// <param name="call">The call, if it is recorded.</param>
    /// <param name="mayCancel">Whether the method's task turns a cancellation into its status.</param>
    public static void Throw(object? exception, TracedCall? call, bool mayCancel)
    {
        if (call is null)
            return;

        if (mayCancel && exception is OperationCanceledException)
            CallRecorder.SetResult(call._branch, "(canceled)".AsSpan());
        else if (exception is Exception thrown)
            SetThrown(call._branch, thrown);
        call.Leave();
    }

    /// <summary>From an async method's <c>MoveNext</c>: opens a kept call, the first time.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    public static void Start(TracedCall? call)
    {
        if (call?._rare is not { Label: { } label } rare)
            return;

        rare.Label = null;
        call.Open(label.AsSpan());
    }

    /// <summary>Ends the label, and opens the call's branch.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Enter()
    {
        var text = EndLabel();
        Open(text.Written);
        text.GiveBack();
    }

    /// <summary>Ends the label, for a state machine that opens the branch later.</summary>
    public void Keep()
    {
        var text = EndLabel();
        Rare.Label = text.Written.ToString();
        text.GiveBack();
    }

    /// <summary>Closes the call's branch.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public virtual void Leave() => CallRecorder.Close(_branch);

    private protected void OpenKept() => Open(_rare!.Label.AsSpan());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TracedCall? BeginLabel(ref TracedMethod? method, string name, string signature, string? file, int line)
    {
        if (CallText.Borrow() is not { } text)
            return null;

        method ??= new TracedMethod(name, signature, file, line);
        text.Append(method.Opening);
        return new TracedCall(method, text);
    }

    // The exception's own members may be traced too, and our reading them is no part of the program.
    private static void SetThrown(in ScopedBranch branch, Exception exception)
    {
        using (CallText.MuteThread())
            CallRecorder.SetThrown(branch, exception);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CallText EndLabel()
    {
        var text = _text!;
        _text = null;
        _slot = Slot.Result;
        text.Append(')');
        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(ReadOnlySpan<char> label)
    {
        if (Tree.Current is { IsEnabled: true } tree)
            _branch = _method.Recorder.Open(tree, label);
    }

    /// <summary>What a plain call does without, so that it stays small.</summary>
    private sealed class Rarities
    {
        public string? Label { get; set; }

        public Exception? Thrown { get; set; }

        /// <summary>By parameter, the text that a <c>ref</c> had at the start.</summary>
        public string?[]? Before { get; set; }
    }
}
