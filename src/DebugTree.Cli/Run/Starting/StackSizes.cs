using System.Globalization;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>Enlarges the default stacks of the command's processes, since traced methods have larger frames.</summary>
internal static class StackSizes
{
    private const ulong DefaultOutsideLinux = 1536 << 10;
    private const int StackResource = 3;

    // .NET 10 reads the first, and earlier runtimes the second.
    private static readonly string[] SizeVariables = ["DOTNET_Thread_DefaultStackSize", "DOTNET_DefaultStackSize"];

    public static void Enlarge(IDictionary<string, string?> environment)
    {
        // Children inherit this limit. It sizes the main thread, and on Linux the other threads too.
        var limits = new nuint[2];
        if (!OperatingSystem.IsWindows() && getrlimit(StackResource, limits) == 0)
        {
            var (soft, hard) = (limits[0], limits[1]);
            limits[0] = soft > hard / RunProtocol.StackFactor ? hard : soft * RunProtocol.StackFactor;
            _ = setrlimit(StackResource, limits);
        }

        foreach (var variable in SizeVariables)
            EnlargeDefault(environment, variable);
    }

    private static void EnlargeDefault(IDictionary<string, string?> environment, string variable)
    {
        environment.TryGetValue(variable, out var chosen);
        var isChosen = ulong.TryParse(chosen?.Replace("0x", ""), NumberStyles.HexNumber, null, out var size);
        if (isChosen || !OperatingSystem.IsLinux())
            environment[variable] = $"{(isChosen ? size : DefaultOutsideLinux) * RunProtocol.StackFactor:x}";
    }

    [DllImport("libc")]
    private static extern int getrlimit(int resource, [Out] nuint[] limits);

    [DllImport("libc")]
    private static extern int setrlimit(int resource, nuint[] limits);
}
