// These hooks replace calls that the program's build kept, so they must call Debug in our Release build too.
#define DEBUG

using System.Diagnostics;

namespace DebugTree.Agent;

/// <summary>For rewritten code: sends the trees before a call that ends the process without any event.</summary>
[StackTraceHidden]
public static class FailFastHooks
{
    /// <inheritdoc cref="Environment.FailFast(string)"/>
    public static void FailFast(string? message) => FailFast(message, null);

    /// <inheritdoc cref="Environment.FailFast(string, Exception)"/>
    public static void FailFast(string? message, Exception? exception)
    {
        RunCalls.Tree.FlushNow();
        Environment.FailFast(message, exception);
    }

    /// <inheritdoc cref="Debug.Fail(string)"/>
    public static void Fail(string? message) => Fail(message, "");

    /// <inheritdoc cref="Debug.Fail(string, string)"/>
    public static void Fail(string? message, string? detailMessage)
    {
        RunCalls.Tree.FlushNow();
        Debug.Fail(message, detailMessage);
    }

    /// <inheritdoc cref="Debug.Assert(bool)"/>
    public static void Assert(bool condition) => Assert(condition, "", "");

    /// <inheritdoc cref="Debug.Assert(bool, string)"/>
    public static void Assert(bool condition, string? message) => Assert(condition, message, "");

    /// <inheritdoc cref="Debug.Assert(bool, string, string)"/>
    public static void Assert(bool condition, string? message, string? detailMessage)
    {
        if (!condition)
            Fail(message, detailMessage);
    }

    /// <inheritdoc cref="Debug.Assert(bool, string)"/>
    public static void Assert(bool condition, ref Debug.AssertInterpolatedStringHandler message)
    {
        if (!condition)
            RunCalls.Tree.FlushNow();
        Debug.Assert(condition, ref message);
    }
}
