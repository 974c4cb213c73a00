using System.Reflection;

namespace DebugTree.Values;

/// <summary>
/// Which of a type's non-public members may hold a secret that their own names do not give away. Nobody expected them
/// to be shown, so the names and attributes of its constructors, properties and methods count too.
/// </summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "A member that is trimmed cannot have stored anything.")]
internal sealed class PrivateSecrets
{
    private static readonly string[] SecretEndings = ["token", "key", "keybytes", "signature", "salt", "hash"];

    private readonly List<Declaration> _declarations = [];
    private readonly List<Declaration> _unplaced;

    public PrivateSecrets(Type type)
    {
        var fields = new HashSet<string>();
        foreach (var each in TypeShape.Lineage(type).TakeWhile(static each => !TypeShape.IsFramework(each)))
        {
            foreach (var field in each.GetFields(MemberReader.Declared))
            {
                fields.Add(PlainName(field.Name));
                Add(field.Name, field.CustomAttributes);
            }

            foreach (var property in each.GetProperties(MemberReader.Declared))
                Add(property.Name, property.CustomAttributes);
            foreach (var parameter in each.GetConstructors(MemberReader.Declared).SelectMany(ParametersOf))
                Add(parameter.Name ?? "", parameter.CustomAttributes);
            foreach (var method in each.GetMethods(MemberReader.Declared).Where(static each => !each.IsSpecialName))
                Add(method.Name, []);
        }

        // One that has a field of its name is masked there. Any other may be in any field.
        _unplaced = _declarations.FindAll(declaration => !fields.Contains(declaration.PlainName));
    }

    public bool MayInclude(FieldOrProperty member)
    {
        var name = PlainName(member.Name);
        if (_unplaced.Exists(IsMarked) || _declarations.Exists(each => each.PlainName == name && IsMarked(each)))
            return true;
        if (!Masking.IsEnabled || !MayHoldText(member.Type))
            return false;

        return Array.Exists(SecretEndings, ending => name.EndsWith(ending, StringComparison.Ordinal))
            || _unplaced.Exists(static each => PropertyNames.IsSecret(each.Name));
    }

    private static ParameterInfo[] ParametersOf(ConstructorInfo constructor) => constructor.GetParameters();

    private static bool IsMarked(Declaration declaration) =>
        declaration.IsNotTraced || (declaration.IsClassified && Masking.IsEnabled);

    private static bool MayHoldText(Type type)
    {
        if (type == typeof(string) || type == typeof(System.Text.StringBuilder))
            return true;

        Type[] items = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
        return Array.Exists(items, static item => item == typeof(byte) || item == typeof(char) || MayHoldText(item));
    }

    // The same for apiKey, ApiKey, _apiKey and m_apiKey.
    private static string PlainName(string name)
    {
        var source = MemberReader.SourceName(name);
        return (source is ['m', '_', ..] ? source.Substring(2) : source).Trim('_').ToLowerInvariant();
    }

    private void Add(string name, IEnumerable<CustomAttributeData> attributes)
    {
        var isClassified = attributes.Any(static attribute => MemberReader.Classifies(attribute.AttributeType));
        _declarations.Add(new Declaration(name, PlainName(name), DeclaredSecrets.IsMarked(attributes), isClassified));
    }

    /// <summary>A member, or a constructor's parameter.</summary>
    private sealed record Declaration(string Name, string PlainName, bool IsNotTraced, bool IsClassified);
}
