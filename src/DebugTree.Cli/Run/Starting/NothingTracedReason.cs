namespace DebugTree.Cli;

/// <summary>Works out why no process of a command has loaded the hook.</summary>
internal static class NothingTracedReason
{
    private const string HooksAreOff =
        "startup hooks are off in it, as PublishTrimmed and PublishAot make them. "
        + "Build it with -p:StartupHookSupport=true, and not self-contained";

    public static string Explain(string program, string[] command, int status) =>
        $"Nothing was traced: {Reason(program, command, status)}.";

    private static string Reason(string program, string[] command, int status)
    {
        var name = Path.GetFileName(program);
        if (CommandLauncher.IsDotnet(program))
        {
            var library = Array.Find(command, static word => word.EndsWith(".dll", StringComparison.OrdinalIgnoreCase));
            if (library is not null && HasHooksOff(library))
                return $"{Path.GetFileName(library)} cannot be, since {HooksAreOff}";
            if (command.Any(static word => word.EndsWith(".cs", StringComparison.Ordinal)))
                return "a file-based app has startup hooks off. Add -p:StartupHookSupport=true to dotnet run";

            var cause = OperatingSystem.IsWindows() ? $"it is for .NET Framework, or {HooksAreOff}" : HooksAreOff;
            return status == 0
                ? $"the command ran no program of yours, or {cause}"
                : $"the command has failed, and its own output may say why. If a program of yours ran, {cause}";
        }

        if (FileContains(program, "DotNetRuntimeDebugHeader"u8))
            return $"{name} is compiled with Native AOT. Run its ordinary build";
        if (FileContains(program, "hostfxr_main"u8) || FileContains(program, "hostfxr_initialize"u8))
            return $"{name} is a .NET program, but it is trimmed, or {HooksAreOff}";
        if (FileContains(program, "_CorExeMain"u8))
            return $"{name} is for .NET Framework. Build it for .NET 8 or later";
        return $"{Path.GetFileName(command[0])} is not a .NET program, and started none that can be traced";
    }

    private static bool HasHooksOff(string library) =>
        FileContains(Path.ChangeExtension(library, ".runtimeconfig.json"), "HookProvider.IsSupported\": false"u8);

    private static bool FileContains(string path, ReadOnlySpan<byte> text)
    {
        try
        {
            return File.ReadAllBytes(path).AsSpan().IndexOf(text) >= 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
