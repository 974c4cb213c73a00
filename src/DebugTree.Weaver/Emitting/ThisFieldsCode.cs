using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Emits the fields of <c>this</c> that a label shows. They are further arguments, and are masked as those are.
/// <code>
/// if (this != null) call.Show(this._position); else call.ShowText("Int32");
/// </code>
/// </summary>
internal sealed class ThisFieldsCode(MethodDefinition method, WeavingContext context, ValueCode values)
{
    private List<ThisField> Shown => field ??= ChooseShown();

    /// <summary>Their part of the <see cref="SignatureText"/>.</summary>
    public string Signature => string.Concat(Shown.Select(each => "," + SignatureText.Of(each, method.DeclaringType)));

    public void Show(Snippet code)
    {
        // F# can call a method on null, and C# one on a struct that a null reference points to.
        var self = new Snippet().Add(OpCodes.Ldarg_0);
        foreach (var field in Shown)
        {
            var typeName = ValueCode.NameOf(field.Type);
            if (!context.References.CanRead(method, method.Body.ThisParameter))
            {
                values.ShowText(code, typeName);
                continue;
            }

            code.If(self, then => values.Show(then, field.Type, Load(field)));
            code.Unless(self, then => values.ShowText(then, typeName));
        }
    }

    private static bool IsNotTraced(ICustomAttributeProvider declaration) => declaration.Has(Attributes.NotTraced);

    private static Snippet Load(ThisField field)
    {
        var isGeneric = field.Owner.IsGenericInstance;
        var stored = field.Field;
        if (field.Getter is not { } getter)
            return Snippet.Load(isGeneric ? new FieldReference(stored.Name, stored.FieldType, field.Owner) : stored);

        var reference = isGeneric ? new MethodReference(getter.Name, getter.ReturnType, field.Owner) : getter;
        reference.HasThis = true;
        return new Snippet().Add(OpCodes.Ldarg_0).Add(OpCodes.Call, reference);
    }

    private List<ThisField> ChooseShown()
    {
        var fields = ThisField.In(method, context.Selected[method].Label.This);
        var isHiddenType = fields.Count > 0
            && method.DeclaringType.SelfAndBases().Any(static type => type.Resolve() is { } each && IsNotTraced(each));
        return isHiddenType ? [] : fields.FindAll(static field => !field.Has(IsNotTraced));
    }
}
