using DebugTree.Files;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>An assembly with its symbols, read into memory so that its files can be replaced.</summary>
internal sealed class AssemblyFile : IDisposable
{
    private readonly ReferenceResolver _resolver;
    private readonly TypeResolver _types;
    private readonly string _path;
    private Symbols _symbols;

    private AssemblyFile(string path, ReferenceResolver resolver)
    {
        _path = path;
        _resolver = resolver;
        _types = new TypeResolver(resolver);
        var parameters = new ReaderParameters { AssemblyResolver = resolver, MetadataResolver = _types };
        parameters.InMemory = true;
        Module = ModuleDefinition.ReadModule(path, parameters);
    }

    /// <summary>The form in which the assembly's symbols come.</summary>
    private enum Symbols
    {
        None,
        Embedded,
        Portable,

        /// <summary>The old format, which only Windows can write.</summary>
        Windows,
    }

    public ModuleDefinition Module { get; }

    public static AssemblyFile Open(string path, IEnumerable<string> references)
    {
        var file = new AssemblyFile(path, new ReferenceResolver(references));
        file._symbols = file.ReadSymbols();
        return file;
    }

    /// <summary>Reads symbols in the Windows format, so that they are saved as portable ones.</summary>
    /// <returns>False if it has such symbols and they cannot be read. It is then saved without any.</returns>
    public bool TryConvertWindowsSymbols()
    {
        if (_symbols != Symbols.Windows)
            return true;

        try
        {
            var symbols = new MemoryStream(File.ReadAllBytes(Path.ChangeExtension(_path, ".pdb")));
            Module.ReadSymbols(new WindowsSymbolReader(Module, symbols));
            _symbols = Symbols.Portable;
            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            _symbols = Symbols.None;
            return false;
        }
    }

    /// <summary>Writes to temporary files first, so the assembly is always whole and matches its symbols.</summary>
    public void Save(string path, string? keyFile)
    {
        if (_symbols == Symbols.Windows)
        {
            var name = Path.GetFileName(_path);
            throw new RewriteException($"The symbols of {name} have the Windows format. Set DebugType to portable.");
        }

        ReadyToRun.DropNativeCode(Module, _path);
        var assemblyTemporary = $"{path}.{Environment.ProcessId}.tmp";
        var symbolsTemporary = $"{path}.{Environment.ProcessId}.pdb.tmp";
        try
        {
            Write(assemblyTemporary, symbolsTemporary, keyFile);
            if (_symbols == Symbols.Portable)
            {
                BusyFiles.Retry(() => File.Delete(path));
                BusyFiles.Retry(() => File.Move(symbolsTemporary, Path.ChangeExtension(path, ".pdb"), overwrite: true));
            }

            BusyFiles.Retry(() => File.Move(assemblyTemporary, path, overwrite: true));
        }
        finally
        {
            File.Delete(assemblyTemporary);
            File.Delete(symbolsTemporary);
        }
    }

    public void Dispose()
    {
        Module.Dispose();
        _resolver.Dispose();
    }

    private Symbols ReadSymbols()
    {
        var entries = Module.GetDebugHeader().Entries;
        if (entries.Any(static entry => entry.Directory.Type == ImageDebugType.EmbeddedPortablePdb))
        {
            Module.ReadSymbols(new EmbeddedPortablePdbReaderProvider().GetSymbolReader(Module, _path));
            return Symbols.Embedded;
        }

        var path = Path.ChangeExtension(_path, ".pdb");
        if (!File.Exists(path))
            return Symbols.None;

        var bytes = File.ReadAllBytes(path);
        if (!bytes.AsSpan().StartsWith("BSJB"u8))
            return Symbols.Windows;

        // Symbols from another build are ignored.
        var reader = new PortablePdbReaderProvider().GetSymbolReader(Module, new MemoryStream(bytes));
        Module.ReadSymbols(reader, throwIfSymbolsAreNotMaching: false);
        return Module.HasSymbols ? Symbols.Portable : Symbols.None;
    }

    private void Write(string assemblyPath, string symbolsPath, string? keyFile)
    {
        // Given a file for the symbols, Cecil would put its temporary name into the assembly.
        using var symbols = new MemoryStream();
        var key = keyFile is null ? null : File.ReadAllBytes(keyFile);
        var parameters = new WriterParameters { StrongNameKeyBlob = key };
        if (_symbols == Symbols.Embedded)
            parameters.SymbolWriterProvider = new EmbeddedPortablePdbWriterProvider();
        if (_symbols == Symbols.Portable)
        {
            parameters.SymbolWriterProvider = new PortablePdbWriterProvider();
            parameters.SymbolStream = symbols;
        }

        _types.IsWriting = true;
        TypeOrder.Write(Module, assemblyPath, parameters);
        if (_symbols == Symbols.Portable)
            File.WriteAllBytes(symbolsPath, symbols.ToArray());
    }
}
