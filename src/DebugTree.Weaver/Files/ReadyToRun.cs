using System.Reflection.PortableExecutable;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Turns a ReadyToRun image back into the IL assembly that it was compiled from.</summary>
internal static class ReadyToRun
{
    private const int FlagsOffset = 8;
    private const uint PlatformNeutralSource = 1;

    // An image's machine is XORed with one of these: Windows, Linux, Apple, FreeBSD.
    private static readonly int[] SystemMasks = [0, 0x7B79, 0x4644, 0xADC4];

    /// <summary>The runtime takes a copy for the entry assembly only if both have the same architecture.</summary>
    public static void DropNativeCode(ModuleDefinition module, string path)
    {
        if (!module.Attributes.HasFlag(ModuleAttributes.ILLibrary))
            return;

        using var image = new PEReader(File.OpenRead(path));
        var header = image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.RelativeVirtualAddress;
        var flags = image.GetSectionData(header).GetReader(FlagsOffset, sizeof(uint)).ReadUInt32();
        var machines = SystemMasks.Select(mask => (TargetArchitecture)((int)module.Architecture ^ mask));

        module.Attributes = (module.Attributes | ModuleAttributes.ILOnly) & ~ModuleAttributes.ILLibrary;
        module.Architecture = (flags & PlatformNeutralSource) != 0
            ? TargetArchitecture.I386
            : machines.First(Enum.IsDefined);
    }
}
