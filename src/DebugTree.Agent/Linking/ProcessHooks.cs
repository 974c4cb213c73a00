using System.Diagnostics;
using DebugTree.Diagnostics;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>For rewritten code: replaces <c>Process.Start</c>, and marks the call that has started a process.</summary>
[StackTraceHidden]
public static class ProcessHooks
{
    /// <summary>Replaces <see cref="Process.Start()"/>.</summary>
    /// <param name="process">The process to start.</param>
    public static bool Start(Process process)
    {
        var isNew = process.Start();
        Mark(isNew ? process : null);
        return isNew;
    }

    /// <inheritdoc cref="Process.Start(ProcessStartInfo)"/>
    public static Process? Start(ProcessStartInfo startInfo) => Mark(Process.Start(startInfo));

    /// <inheritdoc cref="Process.Start(string)"/>
    public static Process? Start(string fileName) => Mark(Process.Start(fileName));

    /// <inheritdoc cref="Process.Start(string, string)"/>
    public static Process? Start(string fileName, string arguments) => Mark(Process.Start(fileName, arguments));

    /// <inheritdoc cref="Process.Start(string, IEnumerable{string})"/>
    public static Process? Start(string fileName, IEnumerable<string> arguments) =>
        Mark(Process.Start(fileName, arguments));

    private static Process? Mark(Process? child)
    {
        try
        {
            if (child is not null && RecordedProcess.Current?.Sink.PlaceOfLeaf() is { Tree: { } tree } place)
            {
                var program = Path.GetFileName(child.StartInfo.FileName);
                var id = RecordingSink.AddText(place, TextMasking.Mask($"started {program}", new(tree.Root)));
                LinkRecords.Write(LinkKind.ProcessStart, new Place(tree, id), (uint)child.Id);
            }
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }

        return child;
    }
}
