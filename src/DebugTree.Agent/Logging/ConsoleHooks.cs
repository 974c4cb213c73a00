using System.Diagnostics;

namespace DebugTree.Agent;

/// <summary>
/// For rewritten code: shows what it writes to the console. The console's writers are never replaced, so a console
/// logger's lines do not come here, and a test runner can still capture the output.
/// </summary>
[StackTraceHidden]
public static class ConsoleHooks
{
    private static TextWriter? _out;
    private static TextWriter? _error;

    /// <summary>Replaces <see cref="Console.Out"/>, and remembers which writer that is.</summary>
    public static TextWriter Out() => _out = Console.Out;

    /// <summary>The same for <see cref="Console.Error"/>.</summary>
    public static TextWriter Error() => _error = Console.Error;

    /// <summary>The console takes a null array for null arguments, where a <see cref="TextWriter"/> throws.</summary>
    /// <param name="arguments">Those of a format.</param>
    public static object?[] OrNulls(object?[]? arguments) => arguments ?? [null, null];

    /// <summary>Before a write.</summary>
    /// <param name="writer">Any writer.</param>
    /// <returns>What to write to: a buffer if the text is to be shown, so that it is formatted only once.</returns>
    public static TextWriter Begin(TextWriter writer)
    {
        var isConsole = writer is not null && (writer == _out || writer == _error);
        return isConsole && ConsoleLines.AreWanted ? new BufferedWrite(writer!) : writer!;
    }

    /// <summary>After a write: passes a buffer's text on to the console.</summary>
    /// <param name="written">What <see cref="Begin"/> has returned.</param>
    /// <param name="endsLine">Whether the method was <c>WriteLine</c>.</param>
    public static void End(TextWriter written, bool endsLine)
    {
        if (written is not BufferedWrite { Console: var console } buffer)
            return;

        var text = buffer.Show(endsLine);
        if (endsLine)
            console.WriteLine(text);
        else
            console.Write(text);
    }

    /// <summary>The same after <c>WriteAsync</c> or <c>WriteLineAsync</c>.</summary>
    /// <param name="task">What that has returned.</param>
    /// <param name="written">What <see cref="Begin"/> has returned.</param>
    /// <param name="endsLine">Whether it was the second.</param>
    public static Task EndAsync(Task task, TextWriter written, bool endsLine)
    {
        if (written is not BufferedWrite { Console: var console } buffer)
            return task;

        var text = buffer.Show(endsLine);
        return endsLine ? console.WriteLineAsync(text) : console.WriteAsync(text);
    }

    private sealed class BufferedWrite : StringWriter
    {
        public BufferedWrite(TextWriter console)
            : base(console.FormatProvider)
        {
            Console = console;

            // The console ends the line in its own way.
            NewLine = "";
        }

        public TextWriter Console { get; }

        public string Show(bool endsLine)
        {
            var text = ToString();
            ConsoleLines.Add(isError: Console == _error && Console != _out, text, endsLine);
            return text;
        }
    }
}
