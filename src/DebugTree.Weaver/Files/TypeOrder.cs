using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Mono.Cecil;
using ModuleDefinition = Mono.Cecil.ModuleDefinition;
using TypeDefinition = Mono.Cecil.TypeDefinition;

namespace DebugTree.Weaver;

/// <summary>
/// Writes a module with its types in their original order, which <c>GetTypes()</c> returns and scanning containers
/// depend on. Cecil writes each nested type right after its parent, and has no setting for that. So each is listed
/// under the top-level type that comes before it, and the NestedClass table is then corrected in the image.
/// </summary>
internal static class TypeOrder
{
    /// <summary>The module cannot be used afterwards.</summary>
    public static void Write(ModuleDefinition module, string path, WriterParameters parameters)
    {
        // A type that we have added has no row yet, and goes last.
        var types = module.GetTypes().OrderBy(static type => (type.MetadataToken.RID == 0, type.MetadataToken.RID));
        var nestings = types.Select(static type => (Type: type, Parent: type.DeclaringType)).ToList();
        foreach (var (type, _) in nestings)
            type.NestedTypes.Clear();

        var topLevel = nestings[0].Type;
        foreach (var (type, parent) in nestings)
        {
            if (parent is null)
                topLevel = type;
            else
                topLevel.NestedTypes.Add(type);
            type.DeclaringType = parent;
        }

        using var image = new Image(path, [.. nestings.Select(static each => each.Parent).OfType<TypeDefinition>()]);
        module.Write(image, parameters);
        image.CorrectParents();
    }

    /// <summary>The output file. It is given the real parent for each row of the NestedClass table.</summary>
    private sealed class Image(string path, List<TypeDefinition> parents) : FileStream(path, FileMode.Create)
    {
        private bool _isCorrected;

        // Cecil reads the finished image back to sign it, and the signature must cover the correction.
        public override int Read(byte[] buffer, int offset, int count)
        {
            CorrectParents();
            return base.Read(buffer, offset, count);
        }

        public void CorrectParents()
        {
            if (_isCorrected)
                return;
            _isCorrected = true;

            var position = Position;
            Position = 0;
            using var reader = new PEReader(this, PEStreamOptions.LeaveOpen | PEStreamOptions.PrefetchMetadata);
            var metadata = reader.GetMetadataReader();
            var columnSize = metadata.GetTableRowSize(TableIndex.NestedClass) / 2;
            Position = reader.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.NestedClass);
            foreach (var parent in parents)
            {
                Position += columnSize;
                Write(BitConverter.GetBytes(parent.MetadataToken.RID), 0, columnSize);
            }

            Position = position;
        }
    }
}
