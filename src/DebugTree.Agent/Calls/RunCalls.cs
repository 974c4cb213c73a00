using System.Runtime.CompilerServices;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>For rewritten code: decides whether a call is recorded.</summary>
public static class RunCalls
{
    /// <summary>The default tree of the run's own copy of DebugTree.</summary>
    internal static readonly TreeBuilder Tree = DebugTree.Tree.Default;

    internal static readonly FlowPosition Position = Tree.Position;

    /// <summary>Replaces <see cref="TracedCall.Begin"/>.</summary>
    /// <param name="method">The method's own static field.</param>
    /// <param name="name">What the label calls the method.</param>
    /// <param name="signature">The result, then the shown parameters' names, between commas.</param>
    /// <param name="file">The method's file, if there are symbols.</param>
    /// <param name="line">Its first line.</param>
    /// <param name="role">Whether it is a test, or a place to start.</param>
    /// <param name="expected">The type of exception that a test expects.</param>
    /// <returns>Null if the call is not recorded.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TracedCall? Begin(
        ref TracedMethod? method, string name, string signature, string? file, int line, int role, string? expected)
    {
        if (SuppressedCalls.IncludesCurrentCall())
            return null;
        return BeginUnsuppressed(method ?? Describe(ref method, name, signature, file, line, role, expected));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TracedMethod Describe(
        ref TracedMethod? method, string name, string signature, string? file, int line, int role, string? expected)
    {
        var described = new RunMethod(name, signature, file, line, (MethodRole)role, expected);
        return Interlocked.CompareExchange(ref method, described, null) ?? described;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TracedCall? BeginUnsuppressed(TracedMethod traced)
    {
        var method = (RunMethod)traced;
        if (!Tree.IsEnabled || Values.TraceSuppression.IsActive)
            return null;
        if (Position.Frame?.Target is not { } parent)
            return Limits.NeedsStart && !method.IsStart ? null : TracedCall.BeginLabel(method);
        if (method.IsTest || Limits.MaxCalls == 0)
            return TracedCall.BeginLabel(method);

        var leftOut = CallCounter.Of(parent).Count(method, parent);
        return leftOut is null ? TracedCall.BeginLabel(method) : leftOut.Begin();
    }
}
