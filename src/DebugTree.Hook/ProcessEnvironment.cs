using System.Runtime.InteropServices;
using System.Text;

namespace DebugTree.Hook;

/// <summary>On Unix, .NET keeps its own copy of the environment, and native code passes on the other.</summary>
internal static class ProcessEnvironment
{
    /// <summary>Sets a variable in both, or removes it if the value is empty.</summary>
    public static void Set(string name, string? value)
    {
        Environment.SetEnvironmentVariable(name, value is "" ? null : value);
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
            return;

        if (value is null or "")
            _ = unsetenv(ToCString(name));
        else
            _ = setenv(ToCString(name), ToCString(value), overwrite: 1);
    }

    /// <summary>UTF-8 with a terminating zero.</summary>
    public static byte[] ToCString(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc")]
    private static extern int setenv(byte[] name, byte[] value, int overwrite);

    [DllImport("libc")]
    private static extern int unsetenv(byte[] name);
}
