using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace DebugTree.Weaver;

/// <summary>
/// Finds the untraced libraries that need <see cref="Rewriter.AddHooks(RewriteJob)"/>: those that have a hooked method,
/// or make a call that is redirected. It reads every library at each start, and Cecil is too slow for that.
/// </summary>
public static class HookScanner
{
    /// <summary>Whether a library would behave differently in a run without the hooks.</summary>
    /// <param name="path">The library.</param>
    public static bool NeedsHooks(string path)
    {
        if (HookedMethods.AreIn(Path.GetFileNameWithoutExtension(path)))
            return true;

        try
        {
            using var image = new PEReader(File.OpenRead(path));
            if (!image.HasMetadata)
                return false;

            var metadata = image.GetMetadataReader();
            var members = metadata.MemberReferences.Select(metadata.GetMemberReference);
            return members.Any(member => IsHooked(metadata, member)) && !MayBeObfuscated(metadata);
        }
        catch (BadImageFormatException)
        {
            return false;
        }
    }

    // Obfuscators decrypt or verify their code from methods of <Module>, so a rewrite would break such a library.
    // The compiler puts one method there, and only for [ModuleInitializer].
    private static bool MayBeObfuscated(MetadataReader metadata)
    {
        var types = metadata.TypeDefinitions.Select(metadata.GetTypeDefinition);
        var names = metadata.TypeReferences.Select(handle => metadata.GetTypeReference(handle).Name)
            .Concat(types.Select(static type => type.Name));
        var hasInitializer = names.Any(name => metadata.StringComparer.Equals(name, "ModuleInitializerAttribute"));
        return types.First().GetMethods().Count > (hasInitializer ? 1 : 0);
    }

    private static bool IsHooked(MetadataReader metadata, MemberReference member)
    {
        if (member.Parent.Kind != HandleKind.TypeReference)
            return false;

        var type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent);
        return (metadata.GetString(type.Name), metadata.GetString(member.Name)) switch
        {
            ("Assembly", "get_Location" or "get_CodeBase") or ("Module", "get_FullyQualifiedName") => true,
            ("Process", "Start") => true,

            // Only a class that derives from it calls its constructor.
            ("DbCommand", ".ctor") => true,

            // A library that lists all types must not meet the agent's, some of which need ASP.NET Core.
            ("AppDomain", "GetAssemblies") => true,

            // The second byte of a signature is its parameter count.
            ("Thread", ".ctor") => metadata.GetBlobBytes(member.Signature)[1] == 2,
            _ => false,
        };
    }
}
