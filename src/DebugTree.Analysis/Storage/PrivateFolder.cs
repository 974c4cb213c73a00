using System.Formats.Tar;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace DebugTree.Analysis;

/// <summary>Folders that belong to this user alone.</summary>
internal static class PrivateFolder
{
    /// <summary>Makes one that nobody else can read or write. One that exists stays as it is.</summary>
    public static string Create(string path)
    {
        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        if (OperatingSystem.IsWindows())
            return CreateOnWindows(path);
        return Directory.CreateDirectory(path, OwnerOnly).FullName;
    }

    /// <exception cref="IOException">Somebody else owns the folder, or can write to it.</exception>
    public static void CheckOwnership(string path)
    {
        var (isOwn, othersCanWrite) = OperatingSystem.IsWindows() ? AccessOnWindows(path) : AccessOnUnix(path);
        if (othersCanWrite)
            throw new IOException($"Others can write to {path}.");
        if (!isOwn)
            throw new IOException($"{path} belongs to another user.");
    }

    // It inherits no rules, since the root of any drive but the system's lets all users write.
    [SupportedOSPlatform("windows")]
    private static string CreateOnWindows(string path)
    {
        const InheritanceFlags Inherited = InheritanceFlags.ContainerInherit | InheritanceFlags.ObjectInherit;
        var security = new DirectorySecurity();
        security.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        security.AddAccessRule(new FileSystemAccessRule(
            CurrentUser(), FileSystemRights.FullControl, Inherited, PropagationFlags.None, AccessControlType.Allow));
        return security.CreateDirectory(path).FullName;
    }

    [SupportedOSPlatform("windows")]
    private static (bool IsOwn, bool OthersCanWrite) AccessOnWindows(string path)
    {
        const FileSystemRights GenericWriteOrAll = (FileSystemRights)0x50000000;
        const FileSystemRights Changes = FileSystemRights.CreateFiles | FileSystemRights.CreateDirectories
            | FileSystemRights.DeleteSubdirectoriesAndFiles | FileSystemRights.ChangePermissions
            | FileSystemRights.TakeOwnership | GenericWriteOrAll;

        var security = new DirectoryInfo(path).GetAccessControl();
        var writers =
            from FileSystemAccessRule rule in security.GetAccessRules(true, true, typeof(SecurityIdentifier))
            where rule.AccessControlType == AccessControlType.Allow && (rule.FileSystemRights & Changes) != 0
            select rule.IdentityReference;
        return (IsTrusted(security.GetOwner(typeof(SecurityIdentifier))), !writers.All(IsTrusted));
    }

    // The system and the administrators can do anything anyway, as root can. S-1-3 stands for whoever owns a file.
    [SupportedOSPlatform("windows")]
    private static bool IsTrusted(IdentityReference? account) =>
        account is SecurityIdentifier id
        && (id == CurrentUser()
            || id.IsWellKnown(WellKnownSidType.LocalSystemSid)
            || id.IsWellKnown(WellKnownSidType.BuiltinAdministratorsSid)
            || id.Value.StartsWith("S-1-3-", StringComparison.Ordinal));

    [SupportedOSPlatform("windows")]
    private static SecurityIdentifier CurrentUser()
    {
        using var identity = WindowsIdentity.GetCurrent();
        return identity.User!;
    }

    [UnsupportedOSPlatform("windows")]
    private static (bool IsOwn, bool OthersCanWrite) AccessOnUnix(string path)
    {
        var mode = File.GetUnixFileMode(path);
        if ((mode & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0)
            return (IsOwn: false, OthersCanWrite: true);

        // Only its owner may set a folder's mode, and root.
        File.SetUnixFileMode(path, mode);
        var isOwn = !Environment.IsPrivilegedProcess || UnixOwnerOf(RealPath.Of(path)) == 0;
        return (isOwn, OthersCanWrite: false);
    }

    // A tar entry is the only place where .NET gives a file's owner.
    private static int UnixOwnerOf(string path)
    {
        var archive = new MemoryStream();
        using (var writer = new TarWriter(archive, TarEntryFormat.Gnu, leaveOpen: true))
            writer.WriteEntry(path, "cache");

        archive.Position = 0;
        using var reader = new TarReader(archive);
        return reader.GetNextEntry()!.Uid;
    }
}
