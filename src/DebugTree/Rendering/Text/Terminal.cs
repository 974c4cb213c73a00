using System.Runtime.InteropServices;
using System.Text;

namespace DebugTree.Rendering;

/// <summary>Finds out what a writer can show. It changes nothing about the console.</summary>
internal static class Terminal
{
    /// <summary>Null unless standard output is a console of Windows.</summary>
    public static Encoding? WindowsConsoleEncoding =>
        IsWindows && !Console.IsOutputRedirected ? Console.OutputEncoding : null;

    private static bool IsWindows => RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    /// <summary>A copy of a format, with its style and colour resolved for a writer, or for a string.</summary>
    public static TreeFormat Adapt(TreeFormat format, TextWriter? writer)
    {
        format = ForEncoding(format, writer?.Encoding);
        if (writer is not null && format.Color == ColorMode.Auto && WantsColor(writer))
            format.Color = ColorMode.Always;
        return format;
    }

    /// <summary>A copy of a format, with guides that an encoding has.</summary>
    public static TreeFormat ForEncoding(TreeFormat format, Encoding? encoding)
    {
        format = format.Clone();
        if (encoding is not null && !CanCarry(encoding, format.Style.AllCharacters))
        {
            format.Indentation ??= format.Style.Indentation;
            format.Style = TreeStyle.Ascii;
        }

        return format;
    }

    public static bool CanCarry(Encoding? encoding, string text)
    {
        if (encoding is null || IsUnicode(encoding))
            return true;

        try
        {
            return encoding.GetString(encoding.GetBytes(text)) == text;
        }
        catch (EncoderFallbackException)
        {
            return false;
        }
    }

    public static bool IsUnicode(Encoding encoding) =>
        encoding is UTF8Encoding or UnicodeEncoding || encoding.CodePage is 65001 or 1200 or 1201 or 12000 or 12001;

    private static bool WantsColor(TextWriter writer)
    {
        var isOut = writer == Console.Out;
        if (!isOut && writer != Console.Error)
            return false;

        // After Console.SetOut the console's writer may be a StringWriter, which its encoding gives away.
        var isReplaced = writer.Encoding?.CodePage != Console.OutputEncoding.CodePage;
        if ((isReplaced && writer.Encoding is not UTF8Encoding) || IsSet("NO_COLOR"))
            return false;
        if (IsSet("FORCE_COLOR"))
            return Environment.GetEnvironmentVariable("FORCE_COLOR") is not ("0" or "false");

        var isRedirected = isOut ? Console.IsOutputRedirected : Console.IsErrorRedirected;
        if (isReplaced || isRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
            return false;

        return !IsWindows || UnderstandsEscapes(isOut);
    }

    // A Windows console shows escape codes as text, unless its host or the shell has switched this mode on.
    private static bool UnderstandsEscapes(bool isOut)
    {
        const int OutputHandle = -11;
        const int ErrorHandle = -12;
        const int VirtualTerminalProcessing = 4;
        var console = GetStdHandle(isOut ? OutputHandle : ErrorHandle);
        return GetConsoleMode(console, out var mode) && (mode & VirtualTerminalProcessing) != 0;
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint console, out int mode);

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));
}
