using System.Runtime.InteropServices;

namespace DebugTree.Tests;

internal static class Features
{
    private static readonly Lazy<bool> CanLink = new(TryLink);

    public static bool IsWine { get; } =
        OperatingSystem.IsWindows() && NativeLibrary.TryGetExport(NativeLibrary.Load("ntdll"), "wine_get_version", out _);

    /// <summary>The reason to skip a test; null if this system has the feature. The scripts in .ci read these words.</summary>
    public static string WhyMissing(Feature feature) => feature switch
    {
        Feature.Windows => OperatingSystem.IsWindows() ? null : "Only for Windows.",
        Feature.StackOverflow => IsWine ? "A gap of Wine's: a stack overflow hangs." : null,
        Feature.SymbolicLinks when IsWine => "A gap of Wine's: it makes no symbolic link.",
        Feature.SymbolicLinks => CanLink.Value ? null : "Needs the right to make symbolic links.",
        _ => OperatingSystem.IsLinux() ? null : $"Only for Linux: {feature}.",
    };

    private static bool TryLink()
    {
        using var scratch = new Scratch();
        try
        {
            File.CreateSymbolicLink(scratch["link"], scratch.Write("file", ""));
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
