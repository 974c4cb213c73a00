using System.Runtime.InteropServices;
using System.Text;

namespace DebugTree.Rendering;

/// <summary>Finds out what a writer can show. It changes nothing about the console.</summary>
internal static class Terminal
{
    /// <summary>A copy of a format, with its style and colour resolved for a writer, or for a string.</summary>
    public static TreeFormat Adapt(TreeFormat format, TextWriter? writer)
    {
        format = format.Clone();
        if (writer is null)
            return format;

        if (!CanCarry(writer.Encoding, format.Style.AllCharacters))
        {
            format.Indentation ??= format.Style.Indentation;
            format.Style = TreeStyle.Ascii;
        }

        if (format.Color == ColorMode.Auto && WantsColor(writer))
            format.Color = ColorMode.Always;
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

    private static bool IsUnicode(Encoding encoding) =>
        encoding is UTF8Encoding or UnicodeEncoding || encoding.CodePage is 65001 or 1200 or 1201 or 12000 or 12001;

    private static bool WantsColor(TextWriter writer)
    {
        var isOut = writer == Console.Out;
        if (!isOut && writer != Console.Error)
            return false;

        // After Console.SetOut the console's writer may be a StringWriter, which its encoding gives away.
        if (writer.Encoding?.CodePage != Console.OutputEncoding.CodePage)
            return false;
        if (IsSet("NO_COLOR"))
            return false;
        if (IsSet("FORCE_COLOR"))
            return Environment.GetEnvironmentVariable("FORCE_COLOR") is not ("0" or "false");

        var isRedirected = isOut ? Console.IsOutputRedirected : Console.IsErrorRedirected;
        if (isRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
            return false;

        // The old Windows console shows escape codes as text unless a program switches its mode.
        var isWindows = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);
        return !isWindows || IsSet("WT_SESSION") || IsSet("TERM_PROGRAM") || IsSet("TERM");
    }

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));
}
