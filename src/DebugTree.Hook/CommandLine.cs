using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace DebugTree.Hook;

/// <summary>
/// This process's arguments as the system has them. Those that .NET gives lack the host's own, such as <c>exec
/// --depsfile</c>.
/// </summary>
internal static class CommandLine
{
    /// <summary>Without the program, and quoted for <c>ProcessStartInfo.Arguments</c>.</summary>
    public static string Arguments()
    {
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
            return Regex.Replace(Marshal.PtrToStringUni(GetCommandLineW()), "^(\"[^\"]*\"?|[^\" \t])*[ \t]*", "");

        var all = RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? OnMac() : OnLinux();
        return string.Join(" ", all.Skip(1).Select(Quoted));
    }

    // Backslashes are doubled only before a quote.
    private static string Quoted(string argument)
    {
        var escaped = Regex.Replace(argument, "(\\\\*)\"", "$1$1\\\"");
        return '"' + Regex.Replace(escaped, @"(\\+)\z", "$1$1") + '"';
    }

    private static string[] OnLinux()
    {
        var line = File.ReadAllText("/proc/self/cmdline");
        return line.Substring(0, line.Length - 1).Split('\0');
    }

    private static IEnumerable<string> OnMac()
    {
        var arguments = Marshal.ReadIntPtr(_NSGetArgv());
        for (var i = 0; i < Marshal.ReadInt32(_NSGetArgc()); i++)
            yield return Marshal.PtrToStringAnsi(Marshal.ReadIntPtr(arguments, i * IntPtr.Size));
    }

    [DllImport("kernel32")]
    private static extern IntPtr GetCommandLineW();

    [DllImport("libc")]
    private static extern IntPtr _NSGetArgv();

    [DllImport("libc")]
    private static extern IntPtr _NSGetArgc();
}
