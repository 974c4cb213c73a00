using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>A traced method, which may be a test.</summary>
internal sealed class RunMethod(
    string name, string signature, string? file, int line, MethodRole role, string? expected)
    : TracedMethod(name, signature, file, line)
{
    /// <summary>What test frameworks throw to pass or skip a test.</summary>
    private static readonly string[] PassOrSkipExceptions =
    [
        "Xunit.Sdk.SkipException",
        "Xunit.SkipException",
        "NUnit.Framework.SuccessException",
        "NUnit.Framework.IgnoreException",
        "NUnit.Framework.InconclusiveException",
        "Microsoft.VisualStudio.TestTools.UnitTesting.AssertInconclusiveException",
        "TUnit.Core.Exceptions.SkipTestException",
    ];

    public string Name { get; } = name;

    public bool IsTest => (role & MethodRole.Test) != 0;

    public bool IsStart => (role & MethodRole.Start) != 0;

    internal override ScopedBranch Open(TreeBuilder tree, ReadOnlySpan<char> label)
    {
        CliConnection.Current!.ApplyBackpressure();

        // A test that another test calls is nested in that one's tree.
        var isOwnTree = IsTest && !IsInRunningTest(RunCalls.Position.Frame?.Target);
        var call = isOwnTree ? Recorder.OpenAtTop(tree, label) : Recorder.Open(tree, label);
        if (call.Owned is { Parent: null } root)
            CallCounter.Start(root, this);
        return call;
    }

    internal override void Close(in ScopedBranch call)
    {
        LeftOut.WriteCounts();
        base.Close(call);
    }

    internal override void SetCanceled(in ScopedBranch call, Exception cancellation)
    {
        if (IsTest)
            SetThrown(call, cancellation);
        else
            base.SetCanceled(call, cancellation);
    }

    internal override void SetThrown(in ScopedBranch call, Exception exception)
    {
        LeftOutCall.ShowWhatThrew(exception);
        if (IsExpected(exception))
            CallRecorder.SetResult(call, $"threw {exception.GetType().Name}");
        else
            base.SetThrown(call, exception);
    }

    private static bool IsInRunningTest(Branch? branch) =>
        branch is { IsClosed: false } && CallCounter.TestOf(branch) is not null;

    private bool IsExpected(Exception exception)
    {
        for (var type = exception.GetType(); type is not null; type = type.BaseType)
        {
            if (type.FullName == expected || PassOrSkipExceptions.Contains(type.FullName))
                return true;
        }

        return false;
    }
}
