/** WooCommerce exports in the shop's language: English, German, French, Spanish, Italian, Portuguese and Dutch here. */
export const WOOCOMMERCE_HEADERS = {
  id: "ID",
  gift_card: "Gift card|Meta: _gift_card",
  type: "Type|Typ|Tipo",
  sku: "SKU|Artikelnummer|UGS|COD|REF",
  barcode:
    "GTIN, UPC, EAN, or ISBN|GTIN, UPC, EAN oder ISBN|GTIN, UPC, EAN ou ISBN|GTIN, UPC, EAN o ISBN|GTIN, UPC, EAN of ISBN",
  title: "Name|Nom|Nombre|Nome|Naam",
  published: "Published|Veröffentlicht|Publié|Publicado|Pubblicato|Gepubliceerd",
  visibility:
    "Visibility in catalog|Visibility in catalogue|Sichtbarkeit im Katalog|Visibilité dans le catalogue|Visibilidad en el catálogo|Visibilità nel catalogo|Visibilidade no catálogo|Zichtbaarheid in catalogus",
  summary:
    "Short description|Kurzbeschreibung|Description courte|Descripción corta|Breve descrizione|Descrição curta|Descrição breve|Korte omschrijving|Korte beschrijving",
  description: "Description|Beschreibung|Descripción|Descrizione|Descrição|Beschrijving|Omschrijving",
  sale_start:
    "Date sale price starts|Datum, an dem Angebotspreis beginnt|Date de début de promo|Día en que empieza el precio rebajado|Data di partenza del prezzo in saldo|Data de preço promocional começa em|Startdatum actieprijs",
  sale_end:
    "Date sale price ends|Datum, an dem Angebotspreis endet|Date de fin de promo|Día en que termina el precio rebajado|Data in cui termina l'offerta|Data de preço promocional termina em|Einddatum actieprijs",
  taxable:
    "Tax status|Steuerstatus|État de la TVA|Estado del impuesto|Stato delle imposte|Status do imposto|Btw status",
  tax_class:
    "Tax class|Steuerklasse|Classe de TVA|Classe TVA|Clase de impuesto|Aliquota di imposta|Classe de imposto|Belastingklasse",
  in_stock: "In stock?|Vorrätig?|En stock ?|¿Existencias?|¿En inventario?|Em estoque?|Em stock?|Op voorraad?",
  stock: "Stock|Lager|Bestand|Lagerbestand|Inventario|Magazzino|Estoque|Voorraad",
  backorder:
    "Backorders allowed?|Lieferrückstande erlaubt?|Autoriser les commandes de produits en rupture ?|¿Permitir reservas de productos agotados?|Abilita gli ordini arretrati?|São permitidas encomendas?|Nabestellingen toestaan?",
  weight: "Weight|Gewicht|Poids|Peso",
  sale_price: "Sale price|Angebotspreis|Tarif promo|Precio rebajado|Prezzo in offerta|Preço promocional|Actieprijs",
  price:
    "Regular price|Regulärer Preis|Tarif régulier|Precio normal|Prezzo di listino|Preço|Preço normal|Reguliere prijs",
  categories: "Categories|Kategorien|Categorías|Categorie|Categorieën",
  tags: "Tags|Schlagwörter|Étiquettes|Etiquetas|Tag",
  brand: "Brands|Marken|Marques|Marcas|Marchi|Merken",
  images: "Images|Bilder|Imágenes|Immagine|Immagini|Imagens|Afbeeldingen",
  parent: "Parent|Übergeordnetes Produkt|Superior|Genitore|Ascendente|Pai|Hoofd",
  "option#_name":
    "Attribute # name|Attribut # Name|Nom de l'attribut #|Nombre del atributo #|Nome dell'attributo #|Nome do atributo #|Naam eigenschap #|Attribuut # naam",
  "option#_value":
    "Attribute # value(s)|Attribut # Wert(e)|Valeur(s) de l'attribut #|Valor(es) del atributo #|Valore dell'attributo #|Valores do atributo #|Waarde eigenschap #|Attribuut # waarde(n)",
};
